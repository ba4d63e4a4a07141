import BookOpen from '@lucide/svelte/icons/book-open';
import Camera from '@lucide/svelte/icons/camera';
import ChartColumn from '@lucide/svelte/icons/chart-column';
import Cpu from '@lucide/svelte/icons/cpu';
import FileCode from '@lucide/svelte/icons/file-code';
import FileStack from '@lucide/svelte/icons/file-stack';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import ListChecks from '@lucide/svelte/icons/list-checks';
import Shuffle from '@lucide/svelte/icons/shuffle';
import { EXPERIMENT_DROP } from './experiments/drop.ts';
import ExperimentsScreen from './experiments/ExperimentsScreen.svelte';
import FiguresScreen from './figures/FiguresScreen.svelte';
import { HIERARCHY_DROP } from './hierarchies/actions.ts';
import HierarchiesScreen from './hierarchies/HierarchiesScreen.svelte';
import MixesScreen from './mixes/MixesScreen.svelte';
import OwnPoliciesScreen from './own-policies/OwnPoliciesScreen.svelte';
import PolicySetsScreen from './policies/PolicySetsScreen.svelte';
import type { Screen } from './shell/screen.ts';
import { snapshots } from './snapshots/snapshots.svelte.ts';
import SnapshotsScreen from './snapshots/SnapshotsScreen.svelte';
import { activity } from './state/activity.svelte.ts';
import StudiesScreen from './studies/StudiesScreen.svelte';
import TracesScreen from './traces/TracesScreen.svelte';

/** The screens of an open project, in the sidebar's order. */
// prettier-ignore
export const SCREENS: readonly Screen[] = [
  { id: 'traces', title: 'Traces', icon: FileStack, component: TracesScreen, count: (project) => project.traces.length },
  { id: 'mixes', title: 'Mixes', icon: Shuffle, component: MixesScreen, count: (project) => project.mixes.length },
  { id: 'hierarchies', title: 'Hierarchies', icon: Cpu, component: HierarchiesScreen, items: (project) => project.hierarchies, edits: 'hierarchies', drop: HIERARCHY_DROP },
  { id: 'policy-sets', title: 'Policy sets', icon: ListChecks, component: PolicySetsScreen, items: (project) => project.policySets, edits: 'policySets' },
  { id: 'own-policies', title: 'Own policies', icon: FileCode, component: OwnPoliciesScreen, items: (project) => project.ownPolicies.map(({ id }) => ({ id, name: id })), edits: 'ownPolicies' },
  { id: 'experiments', title: 'Experiments', icon: FlaskConical, component: ExperimentsScreen, items: (project) => project.experiments, isStale: (_, id) => activity.isStale(id), drop: EXPERIMENT_DROP },
  { id: 'figures', title: 'Figures', icon: ChartColumn, component: FiguresScreen, items: (project) => project.figures, isStale: ({ figures }, id) => activity.isStale(figures.find((figure) => figure.id === id)?.experiment) },
  { id: 'snapshots', title: 'Snapshots', icon: Camera, component: SnapshotsScreen, items: () => snapshots.list.snapshots.map(({ name }) => ({ id: name, name })) },
  { id: 'studies', title: 'Studies', icon: BookOpen, component: StudiesScreen },
];
