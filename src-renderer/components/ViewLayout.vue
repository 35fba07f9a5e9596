<script setup lang="ts">
import { ArrowLeft, ArrowRight, Check, CircleHelp } from '@lucide/vue';
import { computed } from 'vue';
import { useNavigation, type ViewId } from '../stores/navigation.ts';
import IconButton from './IconButton.vue';

export interface Step {
  id: string;
  label: string;
  /** In a wizard: nothing more is needed here. */
  done?: boolean;
}

/** The frame of every view: a title, tabs or wizard steps, the form, and the results beside it. */
const props = defineProps<{
  view: ViewId;
  title: string;
  steps?: Step[];
  /** Numbers the steps and adds Back and Next. */
  wizard?: boolean;
  /** Where Next leads from the last step. */
  then?: { view: ViewId; label: string };
  /** The manual's page on this view, without `.md`. */
  help?: string;
  /** The form's share of the width when there are results beside it. */
  form?: 'narrow' | 'half' | 'wide';
}>();
defineSlots<{
  default?(props: { step: string }): unknown;
  results?(props: { step: string }): unknown;
  actions?(): unknown;
}>();

const navigation = useNavigation();
const index = computed(() =>
  Math.max(0, props.steps?.findIndex(({ id }) => id === navigation.steps[props.view]) ?? 0),
);
const step = computed(() => props.steps?.[index.value].id ?? '');
const previous = computed(() => props.steps?.[index.value - 1]);
const next = computed(() => props.steps?.[index.value + 1]);
</script>

<template>
  <div class="view">
    <div class="head">
      <h1>{{ title }}</h1>
      <nav v-if="steps" :aria-label="`${title}: ${wizard ? 'steps' : 'tabs'}`">
        <button
          v-for="(each, i) in steps"
          :key="each.id"
          :aria-current="i === index ? (wizard ? 'step' : 'page') : undefined"
          @click="navigation.go(view, each.id)"
        >
          <span v-if="wizard" class="number" :class="{ done: each.done }" aria-hidden="true"
            ><Check v-if="each.done" /><template v-else>{{ i + 1 }}</template></span
          >
          {{ each.label }}
        </button>
      </nav>
      <div class="row push">
        <slot name="actions" />
        <IconButton
          v-if="help"
          :icon="CircleHelp"
          label="Help on this view"
          @click="navigation.helpPage = help"
        />
      </div>
    </div>
    <div :key="step" class="panes" :class="$slots.default && $slots.results ? (form ?? 'half') : 'single'">
      <div v-if="$slots.default" class="pane form stack"><slot :step /></div>
      <section v-if="$slots.results" class="pane stack" aria-label="Results" tabindex="0">
        <slot name="results" :step />
      </section>
    </div>
    <div v-if="wizard" class="foot row">
      <button :disabled="!previous" @click="navigation.go(view, previous?.id)"><ArrowLeft />Back</button>
      <button
        v-if="next || then"
        class="primary"
        @click="next ? navigation.go(view, next.id) : then && navigation.go(then.view)"
      >
        Next: {{ next?.label ?? then?.label }}<ArrowRight />
      </button>
    </div>
  </div>
</template>

<style scoped>
.view {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-width: 0;
}
.head {
  display: flex;
  flex: none;
  align-items: center;
  gap: 20px;
  min-height: 44px;
  padding: 0 12px 0 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.head > .row {
  flex-wrap: nowrap;
}
h1 {
  white-space: nowrap;
}
nav {
  display: flex;
  align-self: stretch;
  overflow-x: auto;
}
nav button {
  padding: 0 11px;
  border: 0;
  border-radius: 0;
  background: none;
  color: var(--muted);
  outline-offset: -3px;
}
nav button[aria-current] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}
.number {
  display: grid;
  place-items: center;
  width: 18px;
  height: 18px;
  border: 1px solid var(--border-strong);
  border-radius: 50%;
  font-size: 11px;
  line-height: 1;
}
.number svg {
  width: 12px;
  height: 12px;
}
.done {
  border-color: var(--good);
  background: var(--good-soft);
  color: var(--good);
}
[aria-current] .number {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
.panes {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}
.half {
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
}
.narrow {
  grid-template-columns: 390px minmax(0, 1fr);
}
.wide {
  grid-template-columns: minmax(0, 1.7fr) minmax(0, 1fr);
}
.pane {
  position: relative;
  padding: 14px 16px;
  overflow: auto;
}
.form {
  background: var(--surface);
}
.form + .pane {
  border-left: 1px solid var(--border);
}
.foot {
  flex: none;
  padding: 7px 16px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
</style>
