# Compiles the proofs about Kernel.v, which `npm run prove` writes first. Each file follows those that it requires.
COQ = -Q .. Flipcert
SOURCES = $(wildcard *.v) $(addprefix ../,$(addsuffix .v,Statements Geometry Flips Sums Winding Boundary Tiling Reach Parity Tables Replay Checker Soundness))

Pinned.vo:

%.vo: %.v
	coqc $(COQ) $<

.depends: $(SOURCES)
	@coqdep $(COQ) $(SOURCES) > $@

include .depends
