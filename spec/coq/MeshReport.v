(** The theorem about one mesh, which `flipcert coq` writes in Mesh.v, and what it assumes. *)
From Flipcert Require Import Statements.
From Flipcert Require Mesh.

(** The theorem must say just this. Mesh.v is not yet imported, so it cannot give these words another meaning. *)
Definition pinned :
  Delaunay Mesh.claimed_domain Mesh.points Mesh.constraints Mesh.triangles
  /\ SameRegion Mesh.given_start Mesh.triangles
  := Mesh.this_mesh_is_Delaunay.

(** A region would go unproved: RegionReport.v is for a mesh that has one. *)
Fail Check Mesh.region.

Print Delaunay.
Print SameRegion.
Import Mesh.
Check this_mesh_is_Delaunay.
Print Assumptions pinned.
