using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Keeps the rows that <c>--where</c> asks for: those with one of the values in each of the columns.</summary>
internal sealed class RowFilter
{
    private readonly List<(int Column, HashSet<string> Values, Finding Refusal)> _conditions = [];
    private readonly string _source;
    private int _mostMet;

    public RowFilter(Header header, IReadOnlyList<(string Header, string Value)> wanted, string source)
    {
        _source = source;
        foreach (var filter in wanted.GroupBy(filter => header.Find(filter.Header)))
        {
            var (name, value) = filter.First();
            var unknown = header.WhichRows($"has no column {Quote.Of(name)}").Advising($", which --where names; it has {header.Titles}");
            int column = filter.Key ?? throw new BadInputException([unknown.At(source)]);
            _conditions.Add((
                column,
                [.. filter.Select(each => Folding.Plain(Folding.Tidy(each.Value)))],
                header.WhichRows($"has no row with {Quote.Of(value)} under {header.Title(column)}").Advising(", which --where asks for")));
        }
    }

    public bool Keeps(Row row)
    {
        int met = _conditions.TakeWhile(condition => condition.Values.Contains(Folding.Plain(row[condition.Column].Text))).Count();
        _mostMet = Math.Max(_mostMet, met);
        return met == _conditions.Count;
    }

    /// <summary>Once every row has been seen, names the first condition that left none.</summary>
    public void RefuseEmptyResult()
    {
        if (_mostMet < _conditions.Count)
        {
            throw new BadInputException([_conditions[_mostMet].Refusal.At(_source)]);
        }
    }
}
