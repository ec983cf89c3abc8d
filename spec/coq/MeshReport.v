(** The theorem about one mesh, which `flipcert coq` writes in Mesh.v, and what it assumes. *)
From Flipcert Require Import Statements Mesh.

Print Delaunay.
Check this_mesh_is_Delaunay.
Print Assumptions this_mesh_is_Delaunay.
