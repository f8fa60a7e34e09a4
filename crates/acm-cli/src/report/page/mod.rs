use super::Report;
pub(super) fn plan(_: &Report) -> anyhow::Result<Vec<u8>> {
    anyhow::bail!("no")
}
