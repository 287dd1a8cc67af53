#!/usr/bin/env bash
# Tests of the program as a process: command.sh PROGRAM CHECK [COUNT]
set -euo pipefail
program=$(realpath "$1")
configs=$(realpath "$(dirname "$0")/../configs")
count=${3:-4}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"

sweep=(run "$configs/01_arch_sweep.toml" --backend cpu --quiet --set path.points=21 --set 'load.position=[0, 0.3]')
groups=(/results /paths /cases /case)

# expect STATUS TEXT COMMAND...
expect() {
  local status=0
  "${@:3}" >said 2>&1 || status=$?
  if [[ $status != "$1" ]] || ! grep -qF -- "$2" said <(echo); then
    echo "Wanted status $1 and \"$2\" from: ${*:3}"$'\n'"Got $status: $(tail -c 2000 said)"
    exit 1
  fi
}

same_data() {
  for group in "${groups[@]}"; do
    h5diff "$1" "$2" "$group"
  done
}

# Starts a sweep into run.h5 that takes some seconds, and returns once the file is there.
start_long_sweep() {
  "$program" "${sweep[@]}" --set path.steps=2000 --threads 1 -o run.h5 2>errors &
  sweeper=$!
  until [[ -e run.h5 ]]; do sleep 0.01; done
}

# Makes the sweep read long.csv, which is stored and sent in several pieces. It runs the last rows only.
use_long_table() {
  { echo arch.radius,note && seq -f '%g,a remark that makes the row longer' 2 100001; } >long.csv
  sweep+=(--cases long.csv --only 279999000-279999999)
}

check_exit_statuses() {
  expect 0 "12600 arch cases" "$program" check "$configs/01_arch_sweep.toml"
  expect 2 "Did you mean arch.radius" "$program" "${sweep[@]}" --set arch.radios=1 -o bad.h5
  [[ -z $(find . -name 'bad.h5*') ]]
  expect 0 "" "$program" "${sweep[@]}" --only 3,5 -o two.h5
  expect 2 "--force" "$program" "${sweep[@]}" --only 3,5 -o two.h5
  expect 0 "2 ok" "$program" show two.h5
  expect 3 "1 invalid" "$program" run "$configs/05_measured_curve.toml" --set 'section.wall_thickness=[5, 500]'
  expect 1 "snapsweep: " env CUDA_VISIBLE_DEVICES= "$program" run two.h5 -o gpu.h5 --backend cuda
  expect 0 "Running on the CPU: " env CUDA_VISIBLE_DEVICES= "$program" run two.h5 -o again.h5 --only 3,5
  same_data two.h5 again.h5
  expect 1 "pip install" env PATH=/absent "$program" plot two.h5
}

check_examples() {
  for study in "$configs"/*.toml; do
    expect 0 " ok" "$program" run "$study" -o example.h5 --force
  done
  expect 0 "6 ok" "$program" run "$configs/05_measured_curve.toml" --cases "$configs/05_cases.csv"
}

check_kills() {
  local start=${EPOCHREALTIME/./} partly_done=0
  "$program" "${sweep[@]}" --threads 1 -o whole.h5
  local microseconds=$((${EPOCHREALTIME/./} - start))
  RANDOM=1
  for ((kill = 0; kill < count; ++kill)); do
    rm -f run.h5
    "$program" "${sweep[@]}" --threads 1 -o run.h5 &
    sleep "$((microseconds * RANDOM / 32768))e-6"
    kill -9 $! 2>/dev/null || true
    wait $! 2>/dev/null || true
    if [[ -e run.h5 ]]; then
      h5dump --header run.h5 >/dev/null
      "$program" show run.h5 >said
      grep -q pending said && ((++partly_done))
    fi
    "$program" "${sweep[@]}" --resume -o run.h5
    same_data whole.h5 run.h5
  done
  echo "$count kills, $partly_done of them in a file that was partly done"
  ((partly_done > 0))
}

check_signals() {
  for signal in INT TERM; do
    rm -f run.h5
    start_long_sweep
    kill -"$signal" "$sweeper"
    expect 3 "" wait "$sweeper"
    grep -q -- --resume errors
    expect 0 pending "$program" show run.h5
  done
}

# A limit on the size of files fails each write past it, as a full disk does.
check_full_disk() {
  # shellcheck disable=SC2317 # expect calls it
  limited() { (ulimit -f 400 && exec "$program" "${sweep[@]}" "$@"); }
  expect 1 "cannot be written" limited -o new.h5
  [[ -z $(find . -name 'new.h5*') ]]
  "$program" "${sweep[@]}" --set path.steps=40 -o whole.h5
  "$program" "${sweep[@]}" --set path.steps=40 --threads 1 -o run.h5 &
  until [[ -e run.h5 ]]; do sleep 0.01; done
  kill -9 $!
  wait $! || true
  expect 1 "--resume" limited --set path.steps=40 --resume -o run.h5
  "$program" "${sweep[@]}" --set path.steps=40 --resume -o run.h5
  same_data whole.h5 run.h5
}

check_second_writer() {
  start_long_sweep
  expect 2 "another run" "$program" "${sweep[@]}" --force -o run.h5
  expect 0 pending "$program" show run.h5
  kill "$sweeper"
  expect 3 "" wait "$sweeper"
}

check_other_file_system() {
  LD_PRELOAD=$(dirname "$program")/tests/libother_file_system.so
  export LD_PRELOAD
  check_second_writer
  flock --shared --nonblock run.h5 "$program" "${sweep[@]}" --only 0 --force -o run.h5
  rm run.h5
  start_long_sweep
  h5dump --header run.h5 >/dev/null
  kill "$sweeper"
  expect 3 "" wait "$sweeper"
  [[ ! -e run.h5.lock ]]
}

# It prints why case 1 is invalid while the file is open.
check_closed_streams() {
  "$program" run "$configs/05_measured_curve.toml" --set 'section.wall_thickness=[5, 500]' -o run.h5 <&- >&- 2>&- || true
  expect 0 "1 invalid" "$program" show run.h5
}

# The next three are for the program that interprets its device code.
check_device_fault() {
  sweep=(run "$configs/01_arch_sweep.toml" --quiet --backend cuda --threads 1 --only 0-59)
  "$program" "${sweep[@]}" -o whole.h5
  expect 1 "an illegal memory access" env SNAPSWEEP_EMULATED_FAULT=3 "$program" "${sweep[@]}" -o run.h5
  grep -q -- --resume said
  expect 0 pending "$program" show run.h5
  "$program" "${sweep[@]}" --resume -o run.h5
  same_data whole.h5 run.h5
  for launch in 1 2 3 4 5 6 7 8 9; do
    expect 1 "an illegal memory access" env SNAPSWEEP_EMULATED_FAULT=$launch "$program" run "$configs/11_star_dome.toml" \
      --backend cuda --force -o net.h5
  done
}

# On one core, so that the choice is the same on any machine.
check_auto() {
  local one_core=(taskset -c "$(taskset -pc $$ | grep -oP ': \K\d+')")
  local steel=("${one_core[@]}" "$program" run "$configs/15_steel_i_arches.toml" --only 0 --force -o run.h5)
  local many=(--set 'arch.span={from = 19000, to = 21000, count = 200}')
  expect 0 "so few cases" env SNAPSWEEP_EMULATED_CARDS=a100 SNAPSWEEP_EMULATED_LOG=few.log "${steel[@]}"
  expect 0 "on cuda" env SNAPSWEEP_EMULATED_CARDS=a100 "${steel[@]}" "${many[@]}"
  expect 0 "times as long" env SNAPSWEEP_EMULATED_CARDS=display SNAPSWEEP_EMULATED_LOG=slow.log "${steel[@]}" "${many[@]}"
  [[ ! -s few.log && ! -s slow.log ]] # no context was opened
  expect 0 "Running on the CPU: CUDA could not" env SNAPSWEEP_EMULATED_CARDS=a100 SNAPSWEEP_EMULATED_FAULT=1 "${steel[@]}" "${many[@]}"
  expect 0 "solved there in any case" "${one_core[@]}" "$program" run "$configs/08_saddle_net.toml" --only 0 --set geometry.nodes_x=60 -o net.h5
}

check_doctor() {
  expect 0 "GPU 0: an interpreter" "$program" doctor
  [[ $(grep -cE '^  cuda .* ok, .* over [1-9][0-9]*\.' said) == 5 ]]
  expect 1 "FAILED" env SNAPSWEEP_EMULATED_FAULT=1 "$program" doctor
}

check_two_devices() {
  sweep=(run "$configs/01_arch_sweep.toml" --quiet --backend cuda --threads 1 --only 0-79)
  "$program" "${sweep[@]}" -o one.h5
  SNAPSWEEP_EMULATED_CARDS=small,t4 "$program" "${sweep[@]}" -o two.h5
  same_data one.h5 two.h5
}

check_second_rank() {
  SNAPSWEEP_EMULATED_CARDS=small,small SNAPSWEEP_EMULATED_LOG=log "$program" '[second_rank]'
  [[ $(grep '^context' log) == "context 1" ]]
}

check_pinned() {
  export SNAPSWEEP_EMULATED_LOG=log
  for study in 08_saddle_net 14_hinge_sweep; do
    "$program" run "$configs/$study.toml" --backend cuda --threads 1 --only 0-199 --force -o run.h5
  done
  mv log earlier
  "$program" run "$configs/01_arch_sweep.toml" --backend cuda --threads 1 --only 0-79 --force -o run.h5 \
    --set 'output.snapshots=["critical"]' --set watch.early.load_at=0.001
  [[ $(cat earlier log | grep -c '^unpinned') == 0 ]]
  [[ $(sed -n '/^free/,$p' log | grep -c '^launch') == 0 && $(grep -c '^launch' log) -gt 1 ]]
}

check_watchdog() {
  local long=(run "$configs/01_arch_sweep.toml" --quiet --backend cuda --only 0 --set path.steps=1500)
  "$program" "${long[@]}" -o whole.h5
  SNAPSWEEP_EMULATED_CARDS=display "$program" "${long[@]}" -o bounded.h5
  same_data whole.h5 bounded.h5
}

check_shards() {
  "$program" "${sweep[@]}" -o whole.h5
  for shard in 0 1 2; do
    "$program" "${sweep[@]}" --shard $shard/3 -o $shard.h5
  done
  "$program" "${sweep[@]}" --set arch.radius=2 --only 0 -o other.h5
  expect 2 "missing" "$program" merge 0.h5 2.h5 -o merged.h5
  expect 2 "repeats" "$program" merge 0.h5 1.h5 1.h5 2.h5 -o merged.h5
  expect 2 "another study" "$program" merge 0.h5 other.h5 -o merged.h5
  expect 0 "2800 ok" "$program" merge 2.h5 0.h5 1.h5 -o merged.h5
  same_data whole.h5 merged.h5
}

check_long_table() {
  use_long_table
  "$program" "${sweep[@]}" -o whole.h5
  expect 0 ",100001," "$program" export whole.h5
  "$program" run whole.h5 "${sweep[@]: -2}" --backend cpu -o again.h5
  same_data whole.h5 again.h5
  expect 0 "" "$program" "${sweep[@]}" --resume -o whole.h5
  sed -i 's/^99999,/99998,/' long.csv
  expect 2 "different study" "$program" "${sweep[@]}" --resume -o whole.h5
  expect 1 "TMPDIR" env TMPDIR=absent "$program" "${sweep[@]}" -o other.h5
}

# Its analyses are those of its estimates.
use_target() {
  sweep=(run "$configs/16_thickness_for_an_index.toml" --backend cpu --quiet --set 'arch.rise=[1000, 3000]')
  groups=(/target /reliability /results /cases)
}

check_killed_target() {
  use_target
  resume_from_journal
}

check_killed_search() {
  sweep=(run "$configs/28_lightest_reliable_arch.toml" --backend cpu --quiet --set variables.demand.mean=2e5)
  groups=(/optimum /reliability /results /cases)
  resume_from_journal
}

resume_from_journal() {
  "$program" "${sweep[@]}" -o whole.h5
  "$program" "${sweep[@]}" --threads 1 -o run.h5 &
  until [[ -s run.h5.journal ]]; do sleep 0.01; done
  kill -9 $!
  wait $! || true
  expect 0 pending "$program" show run.h5
  "$program" run run.h5 --resume --quiet --backend cpu -o run.h5
  same_data whole.h5 run.h5
  [[ ! -e run.h5.journal ]]
}

# Open MPI listens on every interface, so it gets a network of its own.
on_two_ranks() {
  unshare --map-root-user --net sh -c 'ip link set lo up && exec "$@"' sh \
    mpirun --allow-run-as-root --oversubscribe -n 2 "$@"
}

need_mpi() {
  { ldd "$program" | grep libmpi && unshare --map-root-user --net true; } >/dev/null || exit 77
}

compare_ranks() {
  "$program" "${sweep[@]}" --force -o whole.h5
  on_two_ranks "$program" "${sweep[@]}" --threads 1 --force -o ranks.h5
  same_data whole.h5 ranks.h5
}

# shellcheck disable=SC2016 # each rank's shell expands them
check_separate_ranks() {
  need_mpi
  on_two_ranks sh -c '"$@" --shard $OMPI_COMM_WORLD_RANK/2 -o $OMPI_COMM_WORLD_RANK.h5' sh "$program" "${sweep[@]}"
  expect 0 "2800 ok" "$program" merge 0.h5 1.h5 -o merged.h5
  mkdir 0 1
  on_two_ranks sh -c 'cd $OMPI_COMM_WORLD_RANK && "$@" --only 3 -o own.h5' sh "$program" "${sweep[@]}"
  same_data 0/own.h5 1/own.h5
  on_two_ranks sh -c '[ $OMPI_COMM_WORLD_RANK = 0 ] || "$@" --only 3 --no-mpi -o alone.h5' sh "$program" "${sweep[@]}"
  same_data 0/own.h5 alone.h5
}

check_mpi() {
  need_mpi
  compare_ranks
  use_long_table
  compare_ranks
  use_target
  compare_ranks
}

"check_$2"
