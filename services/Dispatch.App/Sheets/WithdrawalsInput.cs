using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Machines.Forecasts;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using NodaTime;

namespace Dispatch.App.Sheets;

/// <summary>A file of cash machines' withdrawals, with the options that say how it is read.</summary>
internal sealed class WithdrawalsInput
{
    private static readonly string[] SheetOptionNames = ["--column", "--where", "--sheet", "--decimal", "--date-order", "--encoding"];

    private readonly SheetOptions _sheet = new();

    private readonly Argument<string> _file =
        new("FILE") { Description = "Daily withdrawals: rows of site, date and amount, or a row a date with a column a site." };

    private readonly Option<string> _holidays =
        new("--holidays") { Description = "The vault's holidays, past and to come, parted by commas.", HelpName = "DATES" };

    public void AddTo(Command command)
    {
        command.Add(_file);
        command.Add(_holidays);
        _sheet.All.Where(option => SheetOptionNames.Contains(option.Name)).ToList().ForEach(command.Add);
    }

    public string PathOf(ParseResult parsed) => parsed.GetRequiredValue(_file);

    public IReadOnlyList<LocalDate> HolidaysOf(ParseResult parsed) =>
    [
        .. (parsed.GetValue(_holidays) ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(text => DateText.Read(text) is { IsAmbiguous: false } date && (date.First ?? date.Second) is { } day
                ? day
                : throw new BadInputException(_holidays.Name, $"must be dates such as 2027-01-04, not {Quote.Of(text)}")),
    ];

    /// <param name="mostDays">Days before the last so many are passed over.</param>
    /// <returns>The sites in the order in which the file first names them.</returns>
    public (IReadOnlyList<string> Sites, Withdrawals Past) Read(ParseResult parsed, int mostDays)
    {
        string path = PathOf(parsed);
        var screen = Screen.Of(parsed.InvocationConfiguration.Error);
        var rows = screen.Told(path, "figures", WithdrawalImport.Read(SheetFile.Open(path), _sheet.Read(parsed)));
        var end = rows.Max(row => row.Date).PlusDays(1);
        var first = LocalDate.Max(rows.Min(row => row.Date), end.PlusDays(-mostDays));
        var sites = rows.GroupBy(row => row.Site).ToList();
        var known = sites.Select(site => site.Where(row => row.Withdrawn is not null).Select(row => (row.Date, (double)row.Withdrawn!)));
        var past = Withdrawals.Of(first, end, known);
        string[] silent = [.. sites.Where((_, index) => !past.BySite[index].Any(amount => amount > 0)).Select(site => site.Key)];
        if (silent.Length == sites.Count)
        {
            string why = rows.Any(row => row.Withdrawn == 0) ? "a day with 0 counts as an outage" : "balances alone do not tell them";
            throw new BadInputException(path, $"has no withdrawals from {first:uuuu-MM-dd} on; {why}");
        }

        screen.Warn(silent.Select(site =>
            new InputFault(path, $"{Quote.Of(site)} has no withdrawals from {first:uuuu-MM-dd} on, and is taken to be like the others")));
        return ([.. sites.Select(site => site.Key)], past);
    }
}
