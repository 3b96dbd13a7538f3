using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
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

    [Fact]
    public void A_noun_agrees_with_its_count_and_no_sentence_counts_a_noun_that_cannot()
    {
        Words.English["{0} stops", 1].ShouldBe("1 stop");
        Words.English["{0} stops", 21].ShouldBe("21 stops");
        Words.English["{0} stops", "1"].ShouldBe("1 stops", "the name of a van is no count");
        var reason = WhyRefused.NotReleased(1);
        reason.Text.ShouldBe("A route is released 1 minute before it departs.");
        Words.English.Tell("", reason.Code, reason.Args, id => id).ShouldBe(reason.Text);

        File.ReadAllText(Repository.PathOf("services/Dispatch.Console/Assets/scripts/words.js")).ShouldContain($"({Plural.Nouns})s");
        string[] verbs = ["i", "wa", "ha", "need"];
        JsonSerializer.Deserialize<Dictionary<string, string>>(AssetRoutes.BytesOf("fa.json")).Keys
            .SelectMany(sentence => WordInSAfterBlank().Matches(sentence)).Select(match => match.Groups[1].Value)
            .Except(Plural.Nouns.Split('|')).Except(verbs).ShouldBeEmpty();
    }

    [Theory]
    [InlineData(2027, 1, 4, "دوشنبه ۱۴ دی ۱۴۰۵")]
    [InlineData(2025, 3, 20, "پنجشنبه ۳۰ اسفند ۱۴۰۳")]
    [InlineData(2025, 3, 21, "جمعه ۱ فروردین ۱۴۰۴")]
    public void Persian_dates_are_Solar_Hijri(int year, int month, int day, string written) =>
        Words.Persian.Date(new LocalDate(year, month, day)).ShouldBe(written);

    [GeneratedRegex(@"\{\d\} ([a-z]+)s\b")]
    private static partial Regex WordInSAfterBlank();

    [GeneratedRegex("""\b(?:T\[|this\[|words\[|t\()(?<quote>["'])(?<text>.+?)\k<quote>""")]
    private static partial Regex Sentence();
}
