import { openTab, tabs } from "./registries";

/** The rail of tabs and the open one's panel. Choosing the open tab again closes it. */
export function SidePanel() {
  const open = tabs.all.find(({ id }) => id === openTab.value);
  return (
    <aside class="side" aria-label="Details">
      <nav class="rail" aria-label="Panels">
        {tabs.all.map(({ id, label, icon: Icon }) => (
          <button
            key={id}
            type="button"
            aria-expanded={id === open?.id}
            onClick={() => {
              openTab.value = id === open?.id ? null : id;
            }}
          >
            <Icon aria-hidden="true" />
            {label}
          </button>
        ))}
      </nav>
      {open && (
        <section class="panel" key={open.id} aria-label={open.label} data-tab={open.id}>
          <open.Panel />
        </section>
      )}
    </aside>
  );
}
