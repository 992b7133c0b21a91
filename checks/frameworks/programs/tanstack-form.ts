import assert from "node:assert/strict";
import { FieldApi, FormApi } from "@tanstack/form-core";
import { s } from "decant-json";

const team = s.object({
  name: s.refine(s.string(), (name) => name !== "", "Give the team a name."),
  members: s.array(s.object({ age: s.int({ min: 18 }) })),
});

const submitted: unknown[] = [];
const form = new FormApi({
  defaultValues: { name: "", members: [{ age: 12 }] },
  validators: { onChange: team },
  onSubmit: ({ value }) => void submitted.push(value),
});
const name = new FieldApi({ form, name: "name", validators: { onBlur: s.string({ maxLength: 8 }) } });
const age = new FieldApi({ form, name: "members[0].age" });
for (const part of [form, name, age]) part.mount();

await form.handleSubmit();
assert.equal(submitted.length, 0);
assert.match(`${name.state.meta.errors[0]?.message}`, /^Give the team a name/);
assert.match(`${age.state.meta.errors[0]?.message}`, /at least 18/);

name.handleChange("Far too long");
name.handleBlur();
assert.match(`${name.state.meta.errors[0]?.message}`, /at most 8/);

name.handleChange("Owls");
name.handleBlur();
age.handleChange(30);
await form.handleSubmit();
assert.deepEqual(submitted, [{ name: "Owls", members: [{ age: 30 }] }]);

new FormApi({
  defaultValues: { name: 1, members: [{ age: 12 }] },
  // @ts-expect-error: the form's name is a number
  validators: { onChange: team },
});
