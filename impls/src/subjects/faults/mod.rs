use super::BuiltIn;
pub(super) fn all() -> Vec<BuiltIn> {
    Vec::new()
}
