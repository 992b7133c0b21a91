// What each kind of frame shows of its unfinished value. It is no method of the handlers, so that a bundle with no
// previews can leave it out.
import { ListHandler, MembersHandler, placeItem, toList } from "../../handlers/collections.js";
import { assign, type Blueprint, FieldsHandler, KeyedHandler, withExtras } from "../../handlers/fields.js";
import { dropTwin } from "../../handlers/key-policy.js";
import { type Frame, Storage } from "../../model/model.js";
import { MISSING } from "../../model/no-value.js";
import { defineOwn } from "../../objects.js";
import { RouteHandler } from "../../plan/routes.js";

/** The value so far, with `child` as its unfinished last part. Gives the same object each time for one container. */
export function showFrame(frame: Frame, child: unknown): unknown {
  if (frame.storage === Storage.Wrapper) {
    return child === MISSING || !frame.wrapper?.preview ? MISSING : frame.wrapper.preview(child);
  }
  let { handler } = frame.container;
  if (handler instanceof RouteHandler) handler = handler.inner.handler;
  if (handler instanceof KeyedHandler) return showKeyed(frame, handler.blueprint, child);
  if (handler instanceof FieldsHandler) return showFields(frame, handler.blueprint, child);
  if (handler instanceof MembersHandler) {
    if (child !== MISSING) handler.add(frame, child);
  } else if (handler instanceof ListHandler) {
    toList(frame);
    if (child !== MISSING) placeItem(frame, child);
  } else return MISSING;
  return frame.target;
}

function showFields(frame: Frame, { fields, create }: Blueprint, child: unknown): unknown {
  const notes = frame.openNotes();
  notes.showExtra ??= (value) => {
    if (notes.shown === undefined) return;
    dropTwin(notes.shown as object, frame.currentKey);
    defineOwn(notes.shown as object, frame.currentKey.name, value);
  };
  try {
    notes.shown ??= withExtras(create?.() ?? {}, frame);
    const shown = notes.shown as object;
    for (const [slot, field] of fields.entries()) {
      assign(shown, field, slot === frame.currentKey.slot && child !== MISSING ? child : frame.slots[slot]);
    }
    if (frame.currentKey.slot < 0 && child !== MISSING) notes.showExtra(child);
    return shown;
  } catch {
    // A setter may refuse half a value. A real fault is reported when the object is made.
    return notes.shown ?? MISSING;
  }
}

function showKeyed(frame: Frame, { fields }: Blueprint, child: unknown): unknown {
  const slot = child === MISSING ? frame.slots.findIndex((value) => value !== MISSING) : frame.currentKey.slot;
  if (slot < 0) return MISSING;
  const value = child === MISSING ? frame.slots[slot] : child;
  return Object.assign(frame.notes?.shown ?? {}, { kind: fields[slot].name, value });
}
