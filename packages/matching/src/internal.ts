// What rsm's own packages share. Nothing here is promised to other programs.
export * from '@rsm/robust/internal';
export * from '@rsm/stable/internal';
