import { Dialog } from "../ui/Dialog";
import { commands, keyName } from "./commands";

export function Shortcuts() {
  return (
    <Dialog title="Keyboard shortcuts" wide>
      <dl class="shortcuts">
        {commands.all.map(
          ({ id, label, keys, unlisted }) =>
            keys &&
            !unlisted && (
              <div key={id}>
                <dt>{label}</dt>
                <dd>
                  {keys.map((key) => (
                    <kbd key={key}>{keyName(key)}</kbd>
                  ))}
                </dd>
              </div>
            ),
        )}
      </dl>
    </Dialog>
  );
}
