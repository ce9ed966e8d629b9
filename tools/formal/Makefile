# Checks the proofs, and builds zformal from them. tools/formal/run installs what this needs.
BUILD ?= ../../build
work := $(BUILD)/formal
coq_flags := -q -R . Zformal
COQC ?= coqc
# Coq starts with a minor heap of 256 MB, which costs a small file more time than it saves.
export OCAMLRUNPARAM = s=2M,o=200,a=2
sources := Statement.v $(wildcard theory/*.v theory/*/*.v) extraction/Probe.v
# In the order of linking. The verified code comes between the two groups.
primitives := uint63 parray big
driver := version limits wire options store workers shards progress jobs report theorem_file main
modules := $(primitives) verified $(driver)
ocamlopt := ocamlfind ocamlopt -package unix,zarith,yojson,sha -I $(work) -inline 200

.PHONY: all proofs assumptions clean
.DELETE_ON_ERROR:
.SECONDARY:
all: $(BUILD)/zformal assumptions
proofs: $(sources:.v=.vo)

%.vo: %.v
	@echo "Checking $<"
	$(COQC) $(coq_flags) -noglob $<

$(work)/coq.d: $(sources)
	@mkdir -p $(work)
	@coqdep -R . Zformal $^ > $@
-include $(work)/coq.d

# What the theorem rests on must be in the list, which has only Coq's own primitives.
assumptions: $(work)/assumptions.txt
$(work)/assumptions.txt: extraction/Assumptions.v extraction/assumptions.txt $(sources:.v=.vo)
	$(COQC) $(coq_flags) -noglob -o $(work)/Assumptions.vo $< > $@.full
	sed -n 's/^\([^ ][^ ]*\).*/\1/p' $@.full > $@
	grep -qx Axioms: $@
	! grep -vxFf extraction/assumptions.txt $@

$(work)/verified.ml: extraction/Extract.v theory/Soundness.vo theory/claims/Decode.vo extraction/Probe.vo
	cd $(work) && $(COQC) -q -R "$(CURDIR)" Zformal -noglob -o Extract.vo "$(CURDIR)/$<"

$(work)/verified.cmx: $(work)/verified.ml $(primitives:%=$(work)/%.cmx)
	$(ocamlopt) -w -a -c $(work)/verified.mli $<

# Each module of the driver is compiled after the one before it.
$(foreach pair,$(join $(driver:%=%:),$(filter-out main,verified $(driver))), \
  $(eval $(work)/$(subst :,.cmx: $(work)/,$(pair)).cmx))

$(work)/%.cmx: driver/%.ml driver/%.mli
	cp driver/$*.ml driver/$*.mli $(work)
	$(ocamlopt) -w +a-4-40-41-42-44-45 -warn-error +a -strict-sequence -c $(work)/$*.mli $(work)/$*.ml

$(work)/version.cmx: ../../CMakeLists.txt
	sed -n 's/^project(zsolve VERSION \([0-9.]*\).*/let number = "\1"/p' $< > $(work)/version.ml
	$(ocamlopt) -c $(work)/version.ml

$(work)/limits_stubs.o: driver/limits_stubs.c
	$(ocamlopt) -ccopt '-Wall -Wextra -Werror' -c $< -o $@

$(BUILD)/zformal: $(modules:%=$(work)/%.cmx) $(work)/limits_stubs.o
	$(ocamlopt) -linkpkg $^ -o $@

clean:
	rm -rf $(work) $(BUILD)/zformal $(foreach end,vo vok vos,$(sources:.v=.$(end)))
