// What can be done to the point or the link that is chosen in the sketch.
import { html, icon, iconButton, say } from "./dom.js";

const linkName = (number) => (number ? say("dialog.link_number", { number }) : say("dialog.frame"));
const button = (id, picture, label, onclick) =>
  html("button", { type: "button", id, onclick }, picture && icon(picture), label);

/** A box that is sent when it is left, as a half-typed letter would rename things on the way. */
function box(label, id, value, send) {
  const onchange = ({ target }) => target.value.trim() && send(target.value.trim());
  return html("label", {}, label, html("input", { id, value, type: "text", autocomplete: "off", onchange }));
}

function ofPoint(point, { change, choose }) {
  const { name, links, hosts, at, moves } = point;
  const rename = async (typed) => {
    choose(null);
    await change({ do: "rename", point: name, name: typed });
  };
  const hang = ({ target }) =>
    change({ do: "attach", point: name, link: Number(target.value), x: at[0], y: at[1], reach: 0 });
  const options = [links[0], ...hosts].map((number) => html("option", { value: number }, linkName(number)));
  const path = links[0] ? ["link", String(links[0]), "points", name] : ["frame", name];
  return [
    box(say("dialog.letter"), "selection:name", name, rename),
    hosts.length > 0 &&
      html("label", {}, say("sketch.hangs_on"), html("select", { id: "selection:host", onchange: hang }, options)),
    ...links.filter(Boolean).map((link) => button(`selection:${link}`, null, linkName(link), () => choose({ link }))),
    links.length === 1 && moves && button("selection:remove", "minus", say("page.remove"), () => change({ do: "remove", path })),
  ];
}

function ofLink(link, { groups, sketch }, { change, choose }) {
  const group = groups.find(({ links }) => links.includes(link));
  const once = (edit) => {
    choose(null);
    change({ link, ...edit });
  };
  if (sketch.isSized) return [linkName(link)];
  return [
    box(say("sketch.number"), "selection:number", link, (number) => once({ do: "renumber", number })),
    group?.flips && button("selection:flip", "flip", say("sketch.flip"), () => change({ do: "reassemble", link })),
    group &&
      button("selection:remove", "minus", say("sketch.remove_group", { group: group.name }), () =>
        once({ do: "remove_group" }),
      ),
  ];
}

export function selectionCard(chosen, parts, actions) {
  const point = parts.sketch.points.find(({ name }) => name === chosen?.point);
  const isLink = parts.links.some(({ number }) => number === chosen?.link);
  if (!point && !isLink) return [];
  const close = iconButton("close", say("dialog.close"), () => actions.choose(null), { class: "remove" });
  return [...(point ? ofPoint(point, actions) : ofLink(chosen.link, parts, actions)).filter(Boolean), close];
}
