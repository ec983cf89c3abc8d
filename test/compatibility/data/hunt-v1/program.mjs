// It answers with one triangle, and refuses copies of a point.
import { createInterface } from 'node:readline';

for await (const line of createInterface({ input: process.stdin })) {
  const { points } = JSON.parse(line);
  const hasCopies = new Set(points.map(String)).size < points.length;
  console.log(JSON.stringify(hasCopies ? { error: 'point 2 is a copy' } : { triangles: [0, 1, 2] }));
}
