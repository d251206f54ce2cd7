export const MARKER_COMMANDS = [
  'nextMarker',
  'previousMarker',
  'nextBookmark',
  'previousBookmark',
  'clearMarkerFilters',
  'copyMarkers',
  'addCaretsAtMarkers',
  'quickFixMarker',
  'hideMarkerSource',
  'hideMarkerCode',
] as const;
