<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useId, watch } from 'vue';
import type { FieldInfo } from '#shared/study/fields.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { parseQuantity, textFromQuantity } from '#shared/units/parse.ts';
import { useMessages } from '../stores/messages.ts';
import { useProject, type UnreadEntry } from '../stores/project.ts';

defineOptions({ inheritAttrs: false });
const props = defineProps<{
  info: Omit<FieldInfo, 'label'>;
  fault?: string;
  hideUnit?: boolean;
  /** The field's name in messages. With one, the user is told of an unread entry that goes out of view. */
  name?: string;
  /** An empty field counts as unread, where removing the value would change more than this field. */
  keepsValue?: boolean;
}>();
const model = defineModel<number | undefined>();

const { unreadEntries } = useProject();
const messages = useMessages();
const errorId = useId();
const textOf = (value: number | undefined): string => textFromQuantity(value, props.info.unit);
const text = ref(textOf(model.value));
const typing = ref(false);
const parsed = computed(() => {
  if (text.value.trim()) return parseQuantity(text.value, props.info);
  return props.keepsValue && model.value !== undefined
    ? { error: 'A value is needed.' }
    : { value: undefined, error: undefined };
});
// Half a number is no mistake, so the message waits until the user leaves the field.
const error = computed(() => (typing.value ? undefined : (parsed.value.error ?? props.fault)));
let valueBefore = model.value;
let valueSent = model.value;

function send(value: number | undefined): void {
  valueSent = value;
  if (value !== model.value) model.value = value;
}

function enter(entry: string): void {
  text.value = entry;
  // Falling back to the value from before the typing keeps the readable start of a bad entry out of the study.
  send('value' in parsed.value ? parsed.value.value : valueBefore);
}

function finish(): void {
  typing.value = false;
  if (parsed.value.error) return;
  valueBefore = valueSent;
  text.value = textOf(valueSent);
}

function choose(entry: string): void {
  enter(entry);
  finish();
}

function revert(): void {
  text.value = textOf(valueBefore);
  send(valueBefore);
}

/** With nothing to take back, Esc is left to a dialog round the field. */
function escape(event: KeyboardEvent): void {
  if (text.value === textOf(valueBefore) && valueSent === valueBefore) return;
  event.preventDefault();
  revert();
}

function type(event: Event): void {
  typing.value = true;
  enter((event.target as HTMLInputElement).value);
}

watch(model, (value) => {
  if (value === valueSent) return;
  valueBefore = valueSent = value;
  text.value = textOf(value);
});

const unread: UnreadEntry = {
  describe() {
    const { unit = '' } = props.info;
    const kept =
      model.value === undefined ? 'empty' : formatQuantity(model.value, unit === 'ratio' ? '' : unit);
    const entry = text.value.trim() ? `"${text.value.trim()}"` : 'An empty entry';
    return `${entry} was not accepted. ${props.name ?? 'The field'} is still ${kept}.`;
  },
  revert,
};

watch(
  () => parsed.value.error,
  (fault) => (fault ? unreadEntries.add(unread) : unreadEntries.delete(unread)),
);
onBeforeUnmount(() => {
  if (unreadEntries.delete(unread) && props.name) messages.warn(unread.describe());
});
</script>

<template>
  <div class="quantity">
    <input
      :value="text"
      :placeholder="info.fallback"
      :aria-invalid="Boolean(error)"
      :aria-errormessage="error && errorId"
      autocomplete="off"
      spellcheck="false"
      v-bind="$attrs"
      :class="{ 'with-unit': !hideUnit && info.unit }"
      :style="{ '--unit-length': info.unit?.length }"
      @input="type"
      @blur="finish"
      @keydown.enter="finish"
      @keydown.esc="escape"
    />
    <span v-if="!hideUnit && info.unit !== 'ratio'" class="unit muted">{{ info.unit }}</span>
    <p v-if="error" :id="errorId" class="error" role="alert">
      {{ error }}
      <button
        v-for="reading in 'readings' in parsed ? parsed.readings : []"
        :key="reading"
        type="button"
        @click="choose(reading)"
      >
        {{ reading }}
      </button>
    </p>
  </div>
</template>

<style scoped>
.quantity {
  position: relative;
  min-width: 0;
}
input {
  width: 100%;
  font-variant-numeric: tabular-nums;
}
.quantity input.with-unit {
  padding-right: calc(var(--unit-length) * 7.5px + 12px);
}
.unit {
  position: absolute;
  top: 0;
  right: 7px;
  font-size: 11.5px;
  line-height: var(--control-height);
  pointer-events: none;
}
.error {
  margin-top: 3px;
  color: var(--bad);
  font-size: 11.5px;
  line-height: 1.35;
  text-align: left;
  white-space: normal;
}
.error button {
  min-height: 22px;
  margin: 2px 4px 0 0;
  color: var(--text);
}
</style>
