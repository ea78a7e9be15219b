/** One line for each lesson. Each adds itself to the registry. */
import "./loads";
import "./figure-one";
import "./crossing";
import "./empty-start";
import "./search";
import "./proof";
import "./challenge";
