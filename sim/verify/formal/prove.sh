#!/usr/bin/env bash
# Usage: prove.sh FOLDER MODE TOP [PARAMETER=VALUE ...] [design.PARAMETER=VALUE ...] [FAULT=NAME]
# Checks one configuration of TOP in TOP_harness.v. Logs and counterexamples go to FOLDER.
# A `design.` parameter reaches only the design, so the monitors still hold it to the datasheet.
# FAULT puts a fault from faults.txt into the design. With INITIAL_VALUES=0 the proof starts from any
# state of every flip-flop and RAM, followed by one cycle of reset.
# A monitor's memory PATH.peeked_NAME reads the design's memory PATH.NAME.
#
# LCD_RTL names other Verilog than rtl/lcd, and NO_TRACE=1 saves the search for a counterexample.
#
# MODE  prove        the base case, the induction step, and every cover from a state that the
#                    induction admits
#       reach        every cover from power-on
#       refute-RULE  the proof must fail, with a trace from power-on that breaks RULE
#       refute       the proof must fail; for a fault that no short trace from power-on shows
set -euo pipefail

folder=$1
mode=$2
top=$3
shift 3
title="$top${*:+ $*}"
here=$(dirname "$0")
sources=${LCD_RTL:-rtl/lcd/*.v}
for_monitors=''
for_design=''
any_state=''

refuse() {
    echo "$1" >&2
    exit 2
}

fail() {
    echo "FAILED: $title: $1" >&2
    grep -E 'ERROR|Assert failed|Writing trace' "$2" >&2 || true
    echo "The whole log is in $2" >&2
    exit 1
}

inject() {
    local name module edit
    read -r name module edit < <(grep "^$1 " "$here/faults.txt") || refuse "faults.txt has no fault '$1'"
    module=${module/TOP/$top}
    cp -r rtl/lcd "$folder/faulty"
    sed -E -i "$edit" "$folder/faulty/$module.v"
    ! cmp -s {rtl/lcd,"$folder/faulty"}/"$module.v" || refuse "the fault $name changes nothing in $module"
    sources="$folder/faulty/*.v"
}

take_setting() {
    local name=${1%%=*} value=${1#*=}
    [[ $1 =~ ^(design\.)?[A-Z0-9_]+=[A-Za-z0-9_]+$ ]] ||
        refuse "'$1' is not PARAMETER=VALUE, with a whole number or a name"
    if [ "$name" = FAULT ]; then
        inject "$value"
        return
    fi
    [ "$1" != INITIAL_VALUES=0 ] || any_state=1
    [[ $value =~ ^[0-9]+$ ]] || value="\"$value\""
    for_design+=" -set ${name#design.} $value"
    [[ $name == design.* ]] || for_monitors+=" -set $name $value"
}

# A newer Yosys reads assertions into cells that its model writers do not take.
LOWER_CHECKS=$(yosys -h chformal | awk '$1 == "-lower" { print "chformal -lower" }')

# Usage: elaborate 'YOSYS COMMANDS'
elaborate() {
    # The monitors are flattened first, so that their `hierconn` wires are there to be connected.
    yosys -p "
        read_verilog -defer -pwires $sources
        read_verilog -defer -formal -sv $here/stopwatch.v $here/*_monitor.v $here/*_proof.v
        read_verilog -formal -sv $here/${top}_harness.v
        ${for_monitors:+chparam $for_monitors harness}
        ${for_design:+setparam $for_design harness/dut}
        hierarchy -check -top harness; proc -noopt; techmap -max_iter 1 -map $here/keep_init.v
        flatten harness %n; flatten a:proof; flatten; select -assert-none a:hierconn; tribuf -formal
        tee -q -o $folder/peeks.ys select -list m:*.peeked_*
        exec -expect-return 0 -- sed -E -i -f $here/peek.sed $folder/peeks.ys
        script $folder/peeks.ys
        $LOWER_CHECKS
        opt_clean; memory_collect; setundef -undriven -zero
        $1" >"$folder/yosys.log" 2>&1 || fail "it does not elaborate" "$folder/yosys.log"
}

SMT_MODEL="opt_expr -keepdc; opt_merge; opt_clean; wreduce -keepdc; opt_clean
    write_smt2 -wires $folder/model.smt2"

# Usage: trace FLAG...; fails when it has found a counterexample.
trace() {
    yosys-smtbmc -s yices --noprogress --unroll --dump-vcd "$folder/trace.vcd" "$@" \
        "$folder/model.smt2" >>"$folder/trace.log" 2>&1
}

# Writes the answers to answers.log, and those that are not as expected to wrong.log.
ask_solver() {
    elaborate "$SMT_MODEL"
    awk -v any_state="$any_state" -f "$here/questions.awk" "$folder/model.smt2" |
        yices-smt2 --incremental | paste - - >"$folder/answers.log"
    grep -q ' step ' "$folder/answers.log" || fail "the model has no assertion" "$folder/yosys.log"
    awk '$2 != $5 { print "ERROR:", $3, $4, "fails" }' "$folder/answers.log" >"$folder/wrong.log"
}

# From power-on if the base case fails there, and otherwise from a state that the induction admits.
find_counterexample() {
    if [ -n "$any_state" ] || trace -t 1; then trace -i -t 1 || true; fi
}

count() {
    grep -c " $1 " "$folder/answers.log"
}

prove() {
    local assertions covers
    ask_solver
    if [ -s "$folder/wrong.log" ]; then
        cp "$folder/wrong.log" "$folder/trace.log"
        [ -n "${NO_TRACE:-}" ] || find_counterexample
        fail "it is not proved" "$folder/trace.log"
    fi
    assertions=$(count step)
    covers=$(count cover)
    rm "$folder/model.smt2"
    echo "  PROVED    $title: $assertions assertions, $covers covers"
}

refute() {
    local rule=${mode#refute-}
    ask_solver
    grep -qv '^ERROR: cover' "$folder/wrong.log" || fail "a faulty design was proved" "$folder/answers.log"
    if [ "$mode" = refute ]; then
        echo "  REFUTED   $title: fails $(awk '{ print $3; exit }' "$folder/wrong.log")"
        return
    fi
    # With the other assertions out of the way, the search has only this one to carry along.
    elaborate "chformal -assert -remove c:*.$rule %n; $SMT_MODEL"
    if trace -t 100 || ! grep -q "Assert failed.*\.$rule\$" "$folder/trace.log"; then
        fail "no trace from power-on breaks $rule" "$folder/trace.log"
    fi
    echo "  REFUTED   $title: breaks $rule"
}

reach() {
    local covers
    elaborate "chformal -assert -remove; opt_clean; memory; techmap -max_iter 1 -map $here/random_walk.v
        techmap; opt -fast -nodffe -nosdff; setundef -zero; aigmap; opt_clean
        tee -o $folder/covers.log select -list t:\$assert
        write_aiger -zinit $folder/model.aig"
    covers=$(wc -l <"$folder/covers.log")
    yosys-abc -c "read $folder/model.aig; strash; scleanup; sim3 -a -W 16 -F 300000 -R 1" \
        >"$folder/abc.log" 2>&1
    grep -qE "solved +$covers out of +$covers outputs" "$folder/abc.log" ||
        fail "some cover was not reached from power-on" "$folder/abc.log"
    echo "  REACHED   $title: $covers covers from power-on"
}

rm -rf "$folder"
mkdir -p "$folder"
for setting in "$@"; do take_setting "$setting"; done
case $mode in
prove | reach | refute | refute-*) "${mode%%-*}" ;;
*) refuse "MODE is prove, reach, refute or refute-RULE, not '$mode'" ;;
esac
