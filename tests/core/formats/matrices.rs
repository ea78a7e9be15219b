use super::*;

const STOPS: &str = "id,name,lat,lon,q\n7,Mill,41,2,1\n8,Depot,41.1,2,0\n9,Quay,41,2.1,-1";
/// Depot, Mill, Quay.
const COSTS: [f64; 9] = [0., 21., 23., 12., 0., 13., 32., 31., 0.];

#[test]
fn a_cost_matrix_may_be_bare_labelled_or_a_list_and_come_first_or_second() {
    for matrix in [
        "0,12,13\n21,0,23\n31,32,0",
        "-\t12\t13\n21\t\t23\n31\t32\t-",
        "Minutes by road\n;Quay;Mill;Depot\nDepot;23;21;0\nMill;13;0;12\nQuay;0;31,0;32",
        ",7,8,9,10\n7,0,12,13,5\n8,21,0,23,5\n9,31,32,0,5\n10,5,5,5,0",
        "Mill,Depot,Quay\n0,0:12,0:13\n0:00:21,0,23\n31,32,0",
        ",0,1,2\n0,0,12,13\n1,21,0,23\n2,31,32,0",
        "from,to,km\n7,8,12\n7,9,13\n8,7,21\n8,9,23\nQuay,Mill,31\n9,8,32",
        ",To,,\nFrom,7.0,8.0,9.0\n7.0,0,12,13\n8.0,21,0,23\n9.0,31,32,0",
        "Roads,May\nNo.,Time,Destination ID,origin_id,km\n1,12,8,7,1\n2,13,9,7,1\n3,21,7,8,1\n\
         4,23,9,8,1\n5,31,7,9,1\n6,32,8,9,1",
    ] {
        for files in [[STOPS, matrix], [matrix, STOPS]] {
            let problem = read_with(&files, &ReadOptions::default()).expect(matrix).problem;
            assert_eq!(costs(&problem), COSTS, "{matrix}");
            assert!(problem.is_geographic());
        }
    }
}

#[test]
fn labels_match_however_their_accents_and_spaces_are_typed() {
    let matrix = ",Start,End,Cafe\u{301}\u{a0}Sud\nSTART,0,1,2\nEnd,3,0,4\ncafé sud,5,6,0";
    let problem = read(&["name,q\nStart,0\nEnd,1\nCafé Sud,-1", matrix]).problem;
    assert_eq!(costs(&problem), [0., 1., 2., 3., 0., 4., 5., 6., 0.]);
}

#[test]
fn a_triangle_is_mirrored_and_stops_with_no_position_are_laid_out() {
    let imported = read(&[
        "name,q\nDepot,0\nMill,1\nQuay,-1",
        ",Depot,Mill,Quay\nDepot,0\nMill,3,0\nQuay,4,5,0",
    ]);
    assert_eq!(costs(&imported.problem), [0., 3., 4., 3., 0., 5., 4., 5., 0.]);
    assert_notice(&imported, "one way only");
    let mill = &imported.problem.stops[1];
    assert!((mill.x.hypot(mill.y) - 3.0).abs() < 0.01);
}

#[test]
fn a_matrix_that_does_not_match_the_stops_is_refused() {
    assert_refused(&[STOPS, "0,1\n1,0"], &["second", "3 stops, but the matrix ends after row 2"]);
    assert_refused(
        &[STOPS, ",Mill,Depot,Kay\nMill,0,1,1\nDepot,1,0,1\nKay,1,1,0"],
        &["no label of the matrix names Quay", "\"Kay\""],
    );
    assert_refused(&[STOPS, "0,1,far\n1,0,1\n1,1,0"], &["second, line 1", "column 3", "\"far\""]);
    assert_refused(&[STOPS, "from,to,cost\n7,8,1\n7,9,1"], &["no cost from Depot to Quay"]);
    assert_refused(&[STOPS, "from,to,cost\n7,8,1\n7,9,1\n8,Kay,1"], &["\"Kay\" on line 4"]);
    assert_refused(&[STOPS, STOPS], &["second table of stops"]);
    assert_refused(&["0,12,13\n21,0,23\n31,32,0"], &["together with its table of stops"]);
}
