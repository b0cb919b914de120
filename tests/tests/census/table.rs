//! The census against John Tromp's table.

use lamcert_tests::run::{Sandbox, corpus};

#[test]
#[cfg_attr(not(corpus), ignore = "needs LAMCERT_CORPUS")]
fn equals_the_published_table_through_31_bits() {
    let table = std::fs::read_to_string(corpus("census.csv")).unwrap();
    let mut lines = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let columns = lines.next().unwrap();
    let published: Vec<_> = lines.take_while(|cells| cells[0] != "32").collect();

    let rows =
        Sandbox::default().lamcert(&["census", "--max-size", "31", "--json"]).exits(0).lines();
    assert_eq!((rows.len(), published.len()), (28, 28));
    for (row, cells) in rows.iter().zip(published) {
        let ours: Vec<String> = columns.iter().map(|column| row[column].to_string()).collect();
        assert_eq!(ours, cells);
        assert_eq!(row["undecided"], 0);
    }
}
