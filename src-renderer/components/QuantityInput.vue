<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useId, watch } from 'vue';
import type { FieldInfo } from '#shared/study/fields.ts';
import { parseQuantity, textFromQuantity } from '#shared/units/parse.ts';
import { useProject } from '../stores/project.ts';

defineOptions({ inheritAttrs: false });
const props = defineProps<{ info: Omit<FieldInfo, 'label'>; fault?: string; hideUnit?: boolean }>();
const model = defineModel<number | undefined>();

const { unreadEntries } = useProject();
const errorId = useId();
const text = ref(textFromQuantity(model.value));
const typing = ref(false);
const parsed = computed(() =>
  text.value.trim() ? parseQuantity(text.value, props.info) : { value: undefined, error: undefined },
);
// Half a number is no mistake, so the message waits until the user leaves the field.
const error = computed(() => (typing.value ? undefined : (parsed.value.error ?? props.fault)));
let valueBefore = model.value;
let valueSent = model.value;

function enter(entry: string): void {
  text.value = entry;
  // Falling back to the value from before the typing keeps the readable start of a bad entry out of the study.
  valueSent = 'value' in parsed.value ? parsed.value.value : valueBefore;
  if (valueSent !== model.value) model.value = valueSent;
}

function finish(): void {
  typing.value = false;
  if (parsed.value.error) return;
  valueBefore = valueSent;
  text.value = textFromQuantity(valueSent);
}

function choose(entry: string): void {
  enter(entry);
  finish();
}

function revert(event: KeyboardEvent): void {
  if (text.value === textFromQuantity(valueBefore)) return;
  event.preventDefault();
  choose(textFromQuantity(valueBefore));
}

function type(event: Event): void {
  typing.value = true;
  enter((event.target as HTMLInputElement).value);
}

watch(model, (value) => {
  if (value === valueSent) return;
  valueBefore = valueSent = value;
  text.value = textFromQuantity(value);
});
watch(
  () => parsed.value.error,
  (unread) => (unread ? unreadEntries.add(errorId) : unreadEntries.delete(errorId)),
);
onBeforeUnmount(() => unreadEntries.delete(errorId));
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
      @keydown.esc="revert"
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
