#![no_main]

use lamcert_tests::fuzz;

libfuzzer_sys::fuzz_target!(|input: &[u8]| fuzz::counted(fuzz::evidence, input));
