using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;

namespace Dispatch.Files.Tests;

/// <summary>Holds our reading of OpenStreetMap's notation against that of its own reader, the npm package opening_hours.</summary>
public sealed class ReferenceHoursTests
{
    private const int Texts = 1000;
    private const int MinutesPerDay = 24 * 60;
    private const int MinutesPerWeek = 7 * MinutesPerDay;

    private static readonly string[] Days = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];

    private readonly Random _random = new(2027);

    [Fact]
    public async Task Generated_hours_are_open_at_the_same_minutes_unless_a_warning_says_why_not()
    {
        string[] texts = [.. Enumerable.Range(0, Texts).Select(_ => Text())];

        int[][] reference = await ReferenceAsync(texts);

        int compared = 0;
        foreach (var (text, expected) in texts.Zip(reference))
        {
            var reading = OpeningHoursText.Read(text).ShouldNotBeNull(text);

            // The notation gives such times to the whole week. People seldom mean that, and a van would go out on a Sunday.
            if (!reading.Caveats.Contains(HoursCaveat.TimesWithoutDays))
            {
                Changes(reading.Hours).ShouldBe(expected, text);
                compared++;
            }
        }

        compared.ShouldBeGreaterThan(Texts * 3 / 4);
    }

    private static async Task<int[][]> ReferenceAsync(string[] texts)
    {
        var cancellation = TestContext.Current.CancellationToken;
        string script = typeof(ReferenceHoursTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "HoursReference").Value;
        using var node = Process.Start(new ProcessStartInfo("node", [script])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["TZ"] = "UTC" },
        });
        await JsonSerializer.SerializeAsync(node.StandardInput.BaseStream, texts, cancellationToken: cancellation);
        node.StandardInput.Close();
        string printed = await node.StandardOutput.ReadToEndAsync(cancellation);
        await node.WaitForExitAsync(cancellation);
        node.ExitCode.ShouldBe(0);
        return JsonSerializer.Deserialize<int[][]>(printed);
    }

    private static int[] Changes(OpeningHours hours)
    {
        bool[] open = new bool[MinutesPerWeek];
        foreach (var (day, periods) in hours.Week.Index())
        {
            foreach (int minute in periods.SelectMany(Minutes))
            {
                open[((day * MinutesPerDay) + minute) % MinutesPerWeek] = true;
            }
        }

        return [.. Enumerable.Range(0, MinutesPerWeek + 1).Where(at => open.ElementAtOrDefault(at) != open.ElementAtOrDefault(at - 1))];
    }

    private static IEnumerable<int> Minutes(OpenPeriod period) =>
        Enumerable.Range(period.Open.Seconds / 60, (period.Close.Seconds - period.Open.Seconds) / 60);

    private static string Clock(int quarter) => $"{quarter / 4:00}:{quarter % 4 * 15:00}";

    // Only the last rule runs past midnight: the notation lets a later rule cut off the night before it, and we do not.
    private string Text()
    {
        int rules = _random.Next(1, 6);
        string text = Pick("24/7", Times(rules == 1), $"{Selector()} {Times(rules == 1)}", $"{Selector()} {Times(rules == 1)}");
        for (int rule = 2; rule <= rules; rule++)
        {
            string times = Times(mayPassMidnight: rule == rules);
            string next = Pick(
                $"{Selector()} {times}", $"{Selector()} {times}", $"{Selector()} {times} open", $"{Selector()} off", $"{Selector()} closed",
                $"{Selector()} {times} off", $"{times} off", $"{Selector()} open", "PH off", $"PH {Selector()} off",
                $"{Selector()},PH off", $"PH {times}", times);

            // After a comma, bare times would only lengthen the list before them, and the reference takes none after 24/7.
            bool joinsList = (char.IsDigit(text[^1]) && char.IsDigit(next[0])) || text == "24/7";
            text += (joinsList ? "; " : Pick("; ", ";", ", ")) + next;
        }

        return text;
    }

    private string Selector() => string.Join(',', Enumerable.Range(0, _random.Next(1, 3)).Select(_ =>
    {
        int first = _random.Next(7);
        return Pick(Days[first], $"{Days[first]}-{Days[(first + _random.Next(1, 7)) % 7]}");
    }));

    private string Times(bool mayPassMidnight)
    {
        int[] quarters = [.. Enumerable.Range(24, 73)];
        _random.Shuffle(quarters);
        int[] ends = [.. quarters.Take(2 * _random.Next(1, 3)).Order()];
        ends[^1] = mayPassMidnight && _random.Next(4) == 0 ? _random.Next(1, 24) : ends[^1];
        return string.Join(',', ends.Chunk(2).Select(pair => $"{Clock(pair[0])}-{Clock(pair[1])}"));
    }

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
}
