<script setup lang="ts">
import { warningBlocks } from '#shared/content/blocks.ts';
import { MECHANISMS, type Suggestion } from '#shared/results/assessment.ts';
import { formatMargin } from '#shared/units/format.ts';
import BlockList from '../../components/BlockList.vue';
import FormSection from '../../components/FormSection.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import VerdictBadge from '../../components/VerdictBadge.vue';
import { SCENARIO_PARTS } from '../../composables/use-assessment.ts';
import { useLive } from '../../composables/use-live.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const navigation = useNavigation();
const messages = useMessages();
const live = useLive('assessment.advise', SCENARIO_PARTS, () => ({}));

function apply({ changes, action, partial }: Suggestion): void {
  project.edit(changes);
  messages.inform(`Applied: ${action} Undo takes it back.`);
  if (!partial) navigation.go('results', 'verdict');
}
</script>

<template>
  <div class="columns narrow">
    <FormSection
      class="card"
      title="Advisor"
      hint="Solves for the smallest single change of each kind that restores the margin, and confirms it by running the assessment again."
    >
      <StudyField path="assessment.targetMarginDb" hint="" />
    </FormSection>
    <ResultPane v-slot="{ result: { result, blocks } }" :job="live">
      <BlockList :blocks="[blocks[0], ...warningBlocks(result.warnings)]" />
      <ul v-if="result.suggestions.length" class="stack" aria-label="Suggestions">
        <li v-for="suggestion in result.suggestions" :key="suggestion.action" class="card">
          <div>
            <b>{{ suggestion.action }}</b> <span v-if="suggestion.partial" class="tag">First step</span>
            <p class="muted">{{ suggestion.cost }}</p>
          </div>
          <div class="outcome">
            <VerdictBadge :verdict="suggestion.verdict" />
            <p v-if="suggestion.governing" class="small">
              {{ formatMargin(suggestion.worstMarginDb) }},
              {{ MECHANISMS[suggestion.governing].toLowerCase() }}
            </p>
          </div>
          <button
            :aria-label="`Apply: ${suggestion.action}`"
            :disabled="live.running || project.unreadEntries.size > 0"
            @click="apply(suggestion)"
          >
            Apply
          </button>
        </li>
      </ul>
      <details v-if="result.rejected.length" class="muted">
        <summary>Tried, and not enough alone</summary>
        <BlockList :blocks="[{ kind: 'list', items: result.rejected }]" />
      </details>
    </ResultPane>
  </div>
</template>

<style scoped>
ul {
  gap: 8px;
  padding: 0;
}
li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto auto;
  align-items: center;
  gap: 16px;
  padding-block: 9px;
}
b {
  font-weight: 600;
}
.outcome {
  text-align: right;
}
</style>
