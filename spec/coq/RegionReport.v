(** The theorem about one mesh and its region, which `flipcert coq` writes in Mesh.v, and what it assumes. *)
From Flipcert Require Import Statements Mesh.

Print Delaunay.
Print Covers.
Check this_mesh_is_Delaunay.
Print Assumptions this_mesh_is_Delaunay.
