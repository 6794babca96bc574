//! Times stepping, rewinding, reading a state back and drawing a frame.

use std::hint::black_box;

use betastep::{Debugger, Screen, Strategy};
use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};

const FIB: &str = "letrec fib = fun n -> if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 40";
const DEEP: &str = "letrec sum = fun n -> if n = 0 then 0 else n + sum (n - 1) in sum 2000000";
const DOUBLING: &str = "letrec d = fun t -> d (t, t) in d 0";

/// States of very different sizes, which should cost about the same to show.
const STATES: [(&str, &str, u64); 3] = [
    ("small", FIB, 100),
    ("a million frames deep", DEEP, 4_000_000),
    ("doubled 5,000 times", DOUBLING, 5000),
];

fn open(program: &str) -> Debugger {
    Debugger::new("bench.fun", program).expect("the program reads")
}

fn stepping(criterion: &mut Criterion) {
    const STEPS: u64 = 1_000_000;
    let mut group = criterion.benchmark_group("stepping");
    group.throughput(Throughput::Elements(STEPS));
    for strategy in [
        Strategy::Strict,
        Strategy::NonStrict,
        Strategy::Normal,
        Strategy::Lazy,
    ] {
        let start = || {
            let mut run = open(FIB);
            run.switch(strategy);
            run
        };
        group.bench_function(strategy.name(), |bencher| {
            bencher.iter_batched_ref(start, |run| run.goto(STEPS), BatchSize::PerIteration);
        });
    }
    group.finish();
}

fn rewinding(criterion: &mut Criterion) {
    const END: u64 = 100_000_000;
    let mut run = open(FIB);
    let mut step = run.goto(END);
    let mut group = criterion.benchmark_group("rewinding in 10^8 steps");
    group.bench_function("one step back, read back", |bencher| {
        bencher.iter(|| (run.back(), run.state()));
    });
    group.bench_function("a jump", |bencher| {
        bencher.iter(|| {
            step = (step + 61_803_399) % END;
            run.goto(step)
        });
    });
    group.finish();
}

fn reading_back(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("reading back");
    for (name, program, step) in STATES {
        let mut run = open(program);
        run.goto(step);
        group.bench_function(name, |bencher| bencher.iter(|| run.state()));
    }
    group.finish();
}

fn drawing(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("a step and a frame at 160x45");
    for (name, program, step) in STATES {
        let mut screen = Screen::new("bench.fun", program, 160, 45).expect("the program reads");
        screen.press(&format!(":goto {step}<Enter>"));
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                screen.press("<Right>");
                black_box(screen.text())
            });
        });
    }
    group.finish();
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20);
    targets = stepping, rewinding, reading_back, drawing
}
criterion_main!(benches);
