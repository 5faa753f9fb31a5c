// What rsm's own packages share. Nothing here is promised to other programs.
export { withTeamLists } from './teams.js';
