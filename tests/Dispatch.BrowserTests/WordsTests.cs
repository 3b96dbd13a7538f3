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

    [Fact]
    public void Each_sentence_of_the_API_that_has_a_Persian_is_still_worded_so()
    {
        string source = string.Concat(new[] { "shared/Dispatch.Domain/Plans", "services/Dispatch.Publishing" }
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .Select(File.ReadAllText));

        // A sentence may be put together from pieces, so it is enough that most of its pairs of words are there.
        foreach (var (english, persian) in ApiSentences.Persian)
        {
            string[] words = english.Split(' ');
            var pairs = words.Zip(words[1..], (one, next) => $"{one} {next}").Where(pair => !pair.Contains('{')).ToList();
            pairs.Count(pair => !source.Contains(pair)).ShouldBeLessThanOrEqualTo(Math.Min(3, pairs.Count / 2), english);
            Blanks(persian).ShouldBe(Blanks(english), ignoreOrder: true);
        }

        static IEnumerable<string> Blanks(string text) => text.Split('{').Skip(1).Select(blank => blank.Split('}')[0]);
    }

    [Theory]
    [InlineData("en", "v was expected at B1 at 09:05:30, and has not reported.", "v was expected at Mill at 09:05, and has not reported.")]
    [InlineData("fa", "v was expected at B1 at 09:05:30, and has not reported.", "v باید ساعت ۰۹:۰۵ به Mill می‌رسید و گزارشی نداده است.")]
    [InlineData("fa", "Not a known one. Add one.", "Not a known one. خودرویی اضافه کنید.")]
    public void The_APIs_sentences_are_retold_with_names(string language, string said, string retold) =>
        Words.Of(language).Retell(said, id => id == "B1" ? "Mill" : id).Replace("\u2068", "").Replace("\u2069", "").ShouldBe(retold);

    [Theory]
    [InlineData(2027, 1, 4, "دوشنبه ۱۴ دی ۱۴۰۵")]
    [InlineData(2025, 3, 20, "پنجشنبه ۳۰ اسفند ۱۴۰۳")]
    [InlineData(2025, 3, 21, "جمعه ۱ فروردین ۱۴۰۴")]
    public void Persian_dates_are_Solar_Hijri(int year, int month, int day, string written) =>
        Words.Persian.Date(new LocalDate(year, month, day)).ShouldBe(written);

    [GeneratedRegex("""\b(?:T\[|this\[|words\[|t\()(?<quote>["'])(?<text>.+?)\k<quote>""")]
    private static partial Regex Sentence();
}
