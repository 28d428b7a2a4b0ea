/** @typedef {{node: LineageNode, column: number, row: number}} Place */

/**
 * Puts each record in a column to the right of all its sources, and near them in height. Rows are centred on 0.
 * @param {LineageNode[]} nodes @param {LineageEdge[]} edges @returns {Map<string, Place>}
 */
export function arrange(nodes, edges) {
  const places = new Map(nodes.map((node) => [node.id, { node, column: -1, row: 0 }]));
  /** @param {Place} place */
  const sourcesOf = ({ node }) =>
    edges.filter(({ from }) => from === node.id).flatMap(({ to }) => places.get(to) ?? []);
  /** @param {Place} place @returns {number} */
  function columnOf(place) {
    if (place.column < 0) {
      // Set first, so that a circle of links of different types ends here.
      place.column = 0;
      place.column = Math.max(-1, ...sourcesOf(place).map(columnOf)) + 1;
    }
    return place.column;
  }
  /** @param {Place} place */
  const pull = (place) => sourcesOf(place).reduce((sum, source, _, all) => sum + source.row / all.length, 0);
  const last = Math.max(...[...places.values()].map(columnOf));
  for (let column = 0; column <= last; column++) {
    const members = [...places.values()].filter((place) => place.column === column);
    members.sort((a, b) => pull(a) - pull(b) || (a.node.title ?? "").localeCompare(b.node.title ?? ""));
    members.forEach((place, index) => (place.row = index - (members.length - 1) / 2));
  }
  return places;
}
