# Tests of the SoC and of the co-simulator, with firmware of their own.

PROBE_RUNS := $(call programs,APP.probe) $(call simulators,PROFILE.ks0066)
MENU_RUNS := $(call programs,APP.menu APP.menu+BOARD.icestick) \
	$(call simulators,PROFILE.ks0066 CPU.serv+RAM_BYTES.7168)

$(eval $(call process_test,soc,sim/verify/tests/cosim/test_soc.c,$(PROBE_RUNS)))
$(eval $(call process_test,cosim-flags,sim/verify/tests/cosim/test_flags.c,$(PROBE_RUNS)))
$(eval $(call process_test,cosim-live,sim/verify/tests/cosim/test_live.c sim/cosim/pty.c,\
	$(PROBE_RUNS) $(call programs,APP.menu)))
$(eval $(call process_test,soc-pins,sim/verify/tests/cosim/test_pins.c sim/cosim/contacts.c,$(MENU_RUNS)))
$(eval $(call process_test,soc-link,sim/verify/tests/cosim/test_link.c,$(PROBE_RUNS)))
$(eval $(call long_suites,test-soc-link))
$(eval $(call process_test,soc-loader,sim/verify/tests/cosim/test_loader.c sim/cosim/flash.c,\
	$(PROBE_RUNS) $(call programs,APP.large) $(call simulators,PROFILE.s6a0069+BUS_WIDTH.4)))
$(eval $(call process_test,soc-sleep,sim/verify/tests/cosim/test_sleep.c,\
	$(MENU_RUNS) $(call programs,APP.backpack+BAUD.19200)))

.PHONY: regress-sleep
REGRESS += regress-sleep
regress-sleep: $(BUILD)/tests/soc-sleep $(call simulators,PROFILE.ks0066) $(call programs,APP.demo APP.terminal)
	$(Q)$< long 2>&1

# ---- The demo: once a module in `make test`, and every width, mode and speed in `make regress` ----

$(eval $(call process_program,demo,sim/verify/tests/cosim/test_demo.c))

# $(call demo_test,TARGET,MODULE,WIRING,OSCILLATORS)
define demo_test
.PHONY: $1
$1: $(BUILD)/tests/demo $(call simulators,PROFILE.$(call setting,$(module.$2),CHIP)+$3) \
		$(call programs,APP.demo+PANEL.$(call setting,$(module.$2),PANEL))
	$(Q)$$^ $2 $4 2>&1
$(if $(filter test-%,$1),TESTS += $1,regress-demo: $1)
endef

$(eval $(call demo_test,test-demo-gcb1602b,gcb1602b,default,270))
$(eval $(call demo_test,test-demo-gcb0802c,gcb0802c,BUS_WIDTH.4,190))
$(eval $(call demo_test,test-demo-gc1602d,gc1602d,WRITE_ONLY.1,190))
$(eval $(call demo_test,test-demo-gfc1602ai,gfc1602ai,BUS_WIDTH.4+WRITE_ONLY.1,350))

.PHONY: regress-demo
REGRESS += regress-demo
$(foreach module,$(MODULES),$(foreach wiring,$(WIRINGS),$(eval \
	$(call demo_test,regress-demo-$(module)-$(wiring),$(module),$(wiring),190 270 350))))
