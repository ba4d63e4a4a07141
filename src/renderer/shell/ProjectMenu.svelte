<script lang="ts">
  import Menu from '../design/Menu.svelte';
  import { session } from '../state/session.svelte.ts';
  import logo from './logo.svg';
  import * as projects from './project-actions.ts';

  const items = [
    { label: 'Rename…', action: projects.renameProject },
    { label: 'Duplicate…', action: projects.duplicateProject },
    { label: 'Merge results from a copy…', action: projects.mergeResults },
    { label: 'Export an artifact…', action: projects.exportArtifact },
    { label: 'Copy the folder’s path', action: projects.copyFolderPath },
    { label: 'New project…', action: projects.newProject, separated: true },
    { label: 'Open…', action: projects.chooseProject },
    { label: 'Close project', action: projects.closeProject },
  ];
</script>

<div class="project">
  <Menu {items} variant="quiet" title={session.folder} aria-label="Project: {session.project.name}">
    <img src={logo} alt="" width="20" height="20" />
    <strong class="grow truncate">{session.project.name}</strong>
  </Menu>
</div>

<style>
  .project {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    align-items: center;
    height: var(--bar-height);
    padding: 0 var(--space-1);
    border-bottom: 1px solid var(--border);
  }

  strong {
    color: var(--text);
    text-align: left;
  }
</style>
