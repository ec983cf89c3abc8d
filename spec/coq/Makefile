# Builds the proofs and, in a folder made by `flipcert coq`, the theorem about its mesh. Then prints the
# theorems and what they assume, and fails unless that is nothing and the theorem has the type that its report pins.
COQC ?= coqc
PROOFS = Statements Geometry Sums Winding Boundary Tiling Reach Tables Replay Checker Soundness Parity Region Kept Flips
REPORT = $(if $(wildcard Mesh.v),$(if $(shell grep -l '^Definition region ' Mesh.v),RegionReport,MeshReport),Report)

.PHONY: all clean
.NOTPARALLEL:

all: $(PROOFS:=.vo) $(if $(wildcard Mesh.v),Mesh.vo)
	@$(COQC) -Q . Flipcert $(REPORT).v > report.txt
	@cat report.txt
	@test "$$(grep -c '^Closed under the global context' report.txt)" = "$$(grep -c '^Print Assumptions' $(REPORT).v)"

%.vo: %.v $(PROOFS:=.v)
	$(COQC) -Q . Flipcert $<

clean:
	rm -f *.vo *.vok *.vos *.glob .*.aux .*.cache report.txt
