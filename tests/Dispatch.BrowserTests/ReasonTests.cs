using System.Text.Json;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using Dispatch.WebConsole;
using NodaTime;

namespace Dispatch.BrowserTests;

public sealed class ReasonTests
{
    [Fact]
    public void Every_code_has_its_Persian_with_the_same_arguments()
    {
        ReasonCatalogue.English.Count.ShouldBeGreaterThan(70);
        ReasonWords.Persian.Keys.ShouldBe(ReasonCatalogue.English.Keys, ignoreOrder: true);
        foreach (var (code, english) in ReasonCatalogue.English)
        {
            Blanks(ReasonWords.Persian[code]).ShouldBe(Blanks(english), code);
        }
    }

    [Fact]
    public void Each_argument_is_a_parameter_whose_name_says_how_to_show_it()
    {
        foreach (var home in ReasonCatalogue.Homes)
        {
            var parameters = home.GetParameters();
            ReasonCatalogue.WithDefaultValues(home).Args.Keys.ShouldBe(parameters.Select(parameter => parameter.Name), true, home.Name);
            foreach (var parameter in parameters)
            {
                var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
                KindsFor(type).ShouldContain(ReasonWords.KindOf(parameter.Name), $"{home.Name}({parameter.Name})");
            }
        }
    }

    [Fact]
    public void A_reason_has_its_English_and_is_the_same_after_storing()
    {
        var reason = WhyRefused.DayClosed(new LocalDate(2027, 1, 4), new LocalDate(2027, 1, 5));
        string json = JsonSerializer.Serialize(reason, DomainJson.Options);

        reason.Kind().ShouldBe("day-closed");
        reason.Text.ShouldBe("2027-01-04 is closed, as is every day up to 2027-01-05.");
        json.ShouldStartWith("""{"code":"day-closed","args":{"date":"2027-01-04","lastClosedDate":"2027-01-05"},"text":""");
        JsonSerializer.Deserialize<Reason>(json, DomainJson.Options).Args.Equals(reason.Args).ShouldBeTrue();
    }

    [Theory]
    [InlineData("en", "{v} was expected at Mill at 09:05, and has not reported.")]
    [InlineData("fa", "{v} باید ساعت ۰۹:۰۵ به Mill می‌رسید و گزارشی نداده است.")]
    public void A_reason_is_told_by_its_code_with_names_for_ids(string language, string told)
    {
        var reason = WhyAlerted.Overdue("{v}", "B1", ClockTime.Parse("09:05:30"));

        Tell(language, "Any wording.", reason.Code, reason.Args).ShouldBe(told);
    }

    [Theory]
    [InlineData("v was expected at B1 at 09:05:30, and has not reported.", "v باید ساعت ۰۹:۰۵ به Mill می‌رسید و گزارشی نداده است.")]
    [InlineData("v was expected at the vault at 09:05:30, and has not reported.", "v باید ساعت ۰۹:۰۵ به خزانه می‌رسید و گزارشی نداده است.")]
    [InlineData("The fleet has no vehicles. Add one.", "ناوگان خودرویی ندارد. خودرویی اضافه کنید.")]
    [InlineData("A person's own words.", "A person's own words.")]
    public void What_release_1_0_stored_is_known_by_its_wording(string stored, string told) =>
        Tell("fa", stored, code: null, args: null).ShouldBe(told);

    [Fact]
    public void Each_stored_sentence_gives_the_arguments_that_its_code_takes() =>
        StoredSentences.ByCode.Where(stored => !Blanks(stored.Value).SequenceEqual(Blanks(ReasonCatalogue.English[stored.Key])))
            .ShouldBeEmpty();

    [Fact]
    public void A_later_releases_reason_stays_in_English() => Tell("fa", "Something new.", "new-code", []).ShouldBe("Something new.");

    private static string Tell(string language, string english, string code, ReasonArgs args) =>
        Words.Of(language).Tell(english, code, args, id => id == "B1" ? "Mill" : id).Replace("\u2068", "").Replace("\u2069", "");

    private static string[] Blanks(string text) => [.. ReasonWords.Blank().Matches(text).Select(blank => blank.Value).Distinct().Order()];

    private static BlankKind[] KindsFor(Type type) => type switch
    {
        _ when type == typeof(ClockTime) => [BlankKind.Time],
        _ when type == typeof(LocalDate) => [BlankKind.Date],
        { IsEnum: true } => [BlankKind.Code],
        { IsPrimitive: true } => [BlankKind.Number],
        _ => [BlankKind.Text, BlankKind.Place],
    };
}
