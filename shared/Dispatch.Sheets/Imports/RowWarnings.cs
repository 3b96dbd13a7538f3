using Dispatch.Domain.Input;

namespace Dispatch.Sheets.Imports;

/// <summary>The rows that each warning is about.</summary>
internal sealed class RowWarnings
{
    // Twice what a vault can take.
    private const int MostNamed = 10_000;

    private readonly OrderedDictionary<string, Rows> _byCause = [];

    public void Add(Finding finding, int rowNumber, string name)
    {
        if (!_byCause.TryGetValue(finding.Cause, out var rows))
        {
            _byCause[finding.Cause] = rows = new(finding);
        }

        if (rows.LastNumber != rowNumber && ++rows.Count <= MostNamed)
        {
            rows.Names.Add(name);
        }

        rows.LastNumber = rowNumber;
    }

    /// <param name="entries">How many the file has.</param>
    public IEnumerable<Finding> Findings(int entries) =>
        _byCause.Values.Select(rows => rows.Finding.FollowedBy($": {Named(rows, entries)}"));

    private static string Named(Rows rows, int entries) => rows switch
    {
        { Count: > 20 and var count } when count == entries => $"all {count} rows",
        { Count: > MostNamed } => $"{string.Join(", ", rows.Names)} and {rows.Count - MostNamed} more",
        _ => string.Join(", ", rows.Names),
    };

    private sealed class Rows(Finding finding)
    {
        public Finding Finding => finding;

        public List<string> Names { get; } = [];

        public int Count { get; set; }

        public int LastNumber { get; set; }
    }
}
