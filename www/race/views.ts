/** All of the race that is fetched when its tab is first opened. */
import "./race.css";

export { RacePanel } from "./RacePanel";
export { RaceStage } from "./RaceStage";
