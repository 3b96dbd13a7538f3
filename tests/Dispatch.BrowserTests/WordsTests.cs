using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.WebConsole;
using NodaTime;

namespace Dispatch.BrowserTests;

public sealed partial class WordsTests
{
    [Fact]
    public void Every_sentence_of_every_page_and_script_has_its_Persian_with_the_same_blanks()
    {
        var persian = JsonSerializer.Deserialize<Dictionary<string, string>>(AssetRoutes.BytesOf("fa.json"));
        string[] sentences =
        [
            .. new[] { "Pages", "Assets/scripts", "Languages" }
                .SelectMany(folder =>
                    Directory.GetFiles(Repository.PathOf($"services/Dispatch.Console/{folder}"), "*", SearchOption.AllDirectories))
                .SelectMany(file => Sentence().Matches(File.ReadAllText(file))).Select(match => match.Groups["text"].Value),
        ];

        sentences.Length.ShouldBeGreaterThan(200);
        sentences.Except(persian.Keys).ShouldBeEmpty();
        persian.Keys.Where(key => key.Contains(' ')).Except(sentences).ShouldBeEmpty();
        persian.Where(pair => !Blanks(pair.Key).SequenceEqual(Blanks(pair.Value))).ShouldBeEmpty();

        static IEnumerable<char> Blanks(string text) => text.Split('{').Skip(1).Select(blank => blank[0]).Order();
    }

    [Theory]
    [InlineData(2027, 1, 4, "دوشنبه ۱۴ دی ۱۴۰۵")]
    [InlineData(2025, 3, 20, "پنجشنبه ۳۰ اسفند ۱۴۰۳")]
    [InlineData(2025, 3, 21, "جمعه ۱ فروردین ۱۴۰۴")]
    public void Persian_dates_are_Solar_Hijri(int year, int month, int day, string written) =>
        Words.Persian.Date(new LocalDate(year, month, day)).ShouldBe(written);

    [GeneratedRegex("""\b(?:T\[|this\[|words\[|t\()(?<quote>["'])(?<text>.+?)\k<quote>""")]
    private static partial Regex Sentence();
}
