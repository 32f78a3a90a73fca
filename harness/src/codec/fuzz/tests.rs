use seqcheck_model::Trace;
use seqcheck_model::syntax::parse;

use super::*;

fn case(text: &str) -> Trace {
    parse(text).unwrap().remove(0)
}

fn printed(bytes: &[u8], profile: &str) -> Result<String, String> {
    let profile = profile.parse().unwrap();
    decode(bytes, &profile, &(0..=usize::MAX)).map(|script| Trace::of_script(profile, script).body())
}

#[test]
fn a_script_survives_a_round_trip() {
    let java = "init [null, 12, 256, -1]\nsort(reverse, add@2)\nrepeat 300 add(0.., 70000..)\naddAll([5..=90])\n";
    let rust = "init [7 * 40]\nother = split_off(usize::MAX)\nappend(other)\nit = drain(..=3)\nit.nth(2)\n";
    let awkward_java = "init [1]\naddAll(0, [2], set)\naddAll(0, null)\ntoArray(generator)\nsort(parity)\n";
    let awkward_rust = "init [1]\nextend([2, 3], loose) with source_panics@2\nit = drain(0<..=2)\nit.forget()\n";
    let cases =
        [("list nulls", java, 0), ("rust", rust, 0), ("list", awkward_java, 0xF0), ("rust", awkward_rust, 0xF0)];
    for (profile, steps, header) in cases {
        let bytes = encode(&case(&format!("profile {profile}\n{steps}"))).unwrap();
        let back = printed(&bytes, profile).unwrap();
        assert_eq!(bytes[0], header, "{steps}");
        assert!(back.starts_with(steps), "{back}");
    }
}

#[test]
fn input_that_runs_out_reads_as_zeros() {
    assert!(printed(&[], "rust").unwrap().starts_with("init []\n"));
    assert!(printed(&[0, 2, 7], "rust").unwrap().starts_with("init [7, 0]\n"));
}

#[test]
fn a_later_version_is_refused() {
    assert_eq!(printed(&[0xEF, 1, 7], "list"), printed(&[0, 1, 7], "list"));
    assert_eq!(printed(&[0xF3, 1, 7], "list"), printed(&[0, 1, 7], "list"));
    assert_eq!(printed(&[0xF9, 1, 7, 9], "list"), printed(&[0xF4, 1, 7, 9], "list"));
    assert!(printed(&[0xFD, 1, 7], "list").unwrap_err().contains("0xFD, marks a later version"));
}

#[test]
fn what_has_no_code_is_refused_and_not_changed() {
    let mut extra_argument = case("profile list\nsize()");
    extra_argument.lines[0].step.args.value = Some(1);
    let ninth_label = case("profile rust noop=a,b,c,d,e,f,g,h,i\nnoop(i, 0)");
    assert!(encode(&extra_argument).unwrap_err().contains("an argument of Collection.size has no code"));
    assert!(encode(&ninth_label).unwrap_err().contains("an argument of Seq.noop has no code"));
    assert!(encode(&case("profile list\nrepeat 5001 size()")).unwrap_err().contains("over the limit"));
}

#[test]
fn the_latest_version_has_every_call_with_all_its_choices() {
    use seqcheck_model::java::JavaCall;
    use seqcheck_model::{InjectionKind, Param, RangeForm, all_calls};
    use table::Field;

    let tables: Vec<_> = table::latest().collect();
    assert!(tables.iter().all(|table| table.is_signed || table.injections == InjectionKind::ALL));
    assert!(tables.iter().all(|table| table.rows.len() <= usize::from(OWN)));
    // Only a class on the JVM makes these, and a fuzzer gets no coverage from there.
    let is_for_the_jvm = |call| JavaCall::of(call).is_some_and(JavaCall::is_only_for_jvm);
    for call in all_calls().filter(|&call| !is_for_the_jvm(call)) {
        let row = tables.iter().flat_map(|table| &table.rows).rfind(|row| row.call == call);
        let fields = &row.unwrap_or_else(|| panic!("{call:?} needs a row in a new version")).fields;
        assert_eq!(fields.len(), call.spec().params.len(), "{call:?}");
        for (field, param) in fields.iter().zip(call.spec().params) {
            match (field, param) {
                (Field::Word(own), Param::Word(all)) => assert_eq!(own, all),
                (Field::Modifier(own), Param::Modifier(all)) => assert!(own.iter().flatten().eq(*all), "{call:?}"),
                (Field::Range(own), _) => assert!(own.ends_with(&RangeForm::EXCLUDING_START), "{call:?}"),
                _ => {}
            }
        }
    }
}

#[test]
fn what_does_not_fit_is_left_out_on_request() {
    let trace = case("profile list\ninit [3, 1, 4, 1]\nadd(70000)\nrepeat 5001 size()\nclear()");
    let kept = |most: usize| {
        let bytes = encode_what_fits(&trace.script(), &trace.profile, most)?;
        assert!(bytes.len() <= most);
        printed(&bytes, "list").ok()
    };
    assert!(kept(100).unwrap().starts_with("init [3, 1, 4, 1]\nadd(70000)\nclear()\n"));
    assert!(kept(8).unwrap().starts_with("init [3, 1, 4, 1]\nclear()\n"));
    assert!(kept(3).unwrap().starts_with("init [3]\n"));
    assert_eq!(kept(1), None);
}
