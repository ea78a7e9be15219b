//! What is written reads back the same, in every format that is both written and read.

use loadline::Settings;
use loadline::model::{Metric, StopId};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::support::{random_order, random_problem, seeded};

const METRICS: [Metric; 8] = {
    use Metric::*;
    [Euclidean, Rounded, Ceiling, Manhattan, Maximum, Att, Geo, Earth]
};

/// Text that spreadsheets, parsers and column guessing might mistake for something else.
fn awkward_text() -> impl Strategy<Value = String> {
    let words = prop::sample::select(vec![
        "=1+1",
        "'=x",
        "-3",
        "007",
        "1,5",
        "x",
        "Total",
        "id",
        "a (units)",
        "EOF",
        "deliver x",
    ]);
    prop_oneof![words.prop_map(str::to_owned), "[a-z\"'=@<é語][a-z0-9 ,;\t\n\"'|#]{0,6}[a-z\"&]"]
}

prop_compose! {
    fn problems()(seed in any::<u64>(), n in 1..9_usize, m in 1..4_usize, metric in 0..12_usize, scale in -3..0_i32) -> (Problem, Vec<usize>) {
        let mut problem = random_problem(seed, n, m);
        problem.metric = METRICS.get(metric).cloned().unwrap_or(problem.metric);
        for stop in &mut problem.stops {
            (stop.x, stop.y) = (stop.x * 10_f64.powi(scale), -stop.y * 10_f64.powi(scale));
        }
        (problem, random_order(&mut seeded(seed), n))
    }
}

prop_compose! {
    fn named_problems()((mut problem, tour) in problems(), texts in prop::collection::vec(awkward_text(), 12)) -> (Problem, Vec<usize>) {
        problem.products = texts[9..9 + problem.products.len()].to_vec();
        for (index, (stop, name)) in problem.stops.iter_mut().zip(texts).enumerate() {
            stop.id = StopId::Text(format!("{name}_{index}"));
            stop.name = name;
        }
        (problem, tour)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn tsplib_instances_and_tours((mut problem, tour) in problems(), depot in 0..8_usize) {
        let depot = depot % problem.stops.len();
        let mut numbers: Vec<_> = problem.stops.iter().map(|stop| stop.id.clone()).collect();
        numbers[..=depot].rotate_right(1);
        problem.stops.iter_mut().zip(numbers).for_each(|(stop, id)| stop.id = id);
        let back = read(&[&written(Output::Tsplib, &problem, None), &written(Output::Tour, &problem, Some(&tour))]);
        prop_assert_eq!(costs(&back.problem), costs(&problem));
        prop_assert_eq!(Problem { metric: problem.metric.clone(), ..back.problem }, problem);
        prop_assert_eq!(back.tour, Some(tour));
    }

    #[test]
    fn tables_of_stops_and_costs((problem, _) in named_problems()) {
        let back = read(&[&written(Output::StopsCsv, &problem, None), &written(Output::MatrixCsv, &problem, None)]).problem;
        prop_assert_eq!(costs(&back), costs(&problem));
        prop_assert_eq!(back.is_geographic(), problem.is_geographic());
        prop_assert_eq!((back.stops, back.products), (problem.stops, problem.products));
    }

    #[test]
    fn projects_and_links((problem, tour) in named_problems(), seed in any::<u32>()) {
        let settings = Settings { parameters: [("a".into(), "1".into())].into(), ..Settings::new("grasp", seed.into()) };
        let instance = Instance::new(problem.clone()).unwrap();
        for (output, address) in [(Output::Project, ""), (Output::Link, "https://example.org/course/?week=3")] {
            let text = formats::write(output, &instance, Some(&tour), Some(&settings)).unwrap().text;
            let back = read(&[&format!("{address}{text}")]);
            prop_assert_eq!((&back.problem, back.tour.as_ref(), back.settings.as_ref()), (&problem, Some(&tour), Some(&settings)));
        }
    }
}
