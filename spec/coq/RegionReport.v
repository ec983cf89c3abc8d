(** The theorem about one mesh and its region, which `flipcert coq` writes in Mesh.v, and what it assumes. *)
From Flipcert Require Import Statements.
From Flipcert Require Mesh.

(** The theorem must say just this. Mesh.v is not yet imported, so it cannot give these words another meaning. *)
Definition pinned :
  Delaunay Mesh.claimed_domain Mesh.points Mesh.constraints Mesh.triangles
  /\ Covers Mesh.region Mesh.triangles
  /\ SameRegion Mesh.given_start Mesh.triangles
  := Mesh.this_mesh_is_Delaunay.

Print Delaunay.
Print Covers.
Print SameRegion.
Import Mesh.
Check this_mesh_is_Delaunay.
Print Assumptions pinned.
