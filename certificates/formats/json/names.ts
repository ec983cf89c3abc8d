// What the lists of a mesh are called, in JSON and in NumPy's archives.

export const NAMES: Record<'points' | 'triangles' | 'constraints' | 'holes', readonly string[]> = {
  points: ['points', 'vertices', 'coords'],
  triangles: ['triangles', 'faces', 'simplices'],
  constraints: ['constraints', 'segments'],
  holes: ['holes'],
};
