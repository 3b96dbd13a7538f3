using Dispatch.Api.Audit;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Stories;
using Dispatch.Publishing.Audit.Verification;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Publishing.Audit;

internal static class AuditRoutes
{
    private const string JsonLines = "application/x-ndjson";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var history = routes.MapGroup("/v1/vaults/{vault}");
        history.MapGet("/events", (string vault, string? after, int? limit, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListEvents(vault, after, limit ?? ListEvents.UsualLimit), cancellation))
            .Described("listEvents", "The vault's history, paged. A day's secrets are withheld until the day has ended.")
            .AllowAs<ListEvents>();

        history.MapGet("/audit", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new VerifyHistory(vault), cancellation))
            .Described("verifyHistory", "Verifies the chain, each draw and each day's rules, as 'audit verify' does.")
            .AllowAs<VerifyHistory>();

        history.MapGet("/audit/export", ExportAsync)
            .Produces<Stream>(contentType: JsonLines)
            .Described("exportHistory", "The whole history as one file, which 'dispatch audit verify --file' checks with no server.")
            .Allow(Role.Auditor);

        history.MapGet("/stories", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListStories(vault), cancellation))
            .Described("listStories", "The days that have a story, and the kinds of event in them.")
            .AllowAs<ListStories>();

        history.MapGet("/stories/search", SearchAsync)
            .Described("searchStories", "The events of a site, van, person or kind, by whole days, latest first.")
            .AllowAs<SearchStories>();

        routes.MapGet($"{DayPath.Template}/story", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetStory(path), cancellation))
            .Described("getStory", "Every event of a day, with its trips and draws. Its secrets are withheld until the day has ended.")
            .AllowAs<GetStory>();
    }

    private static async Task<PushStreamHttpResult> ExportAsync(
        string vault, JournalReader reader, HostSettings host, CancellationToken cancellation)
    {
        if (await reader.LengthAsync(ServiceNames.Intake, vault, cancellation) == 0)
        {
            throw new RefusedException(Refusal.NotFound(WhyRefused.NoHistory(vault)));
        }

        var now = host.Clock.GetCurrentInstant();
        return TypedResults.Stream(
            body => HistoryExport.WriteAsync(body, host.Store.Database, vault, now, host.AuditKeys, cancellation),
            JsonLines, "history.jsonl");
    }

    private static Task<StorySearch> SearchAsync(
        string vault, string? site, string? vehicle, string? person, string? kind, string? before, int? limit, ISender sender,
        CancellationToken cancellation)
    {
        var filter = new StoryFilter(Given(site), Given(vehicle), Given(person?.Trim()), Given(kind));
        return sender.Send(new SearchStories(vault, filter, DateOf(Given(before)), limit ?? SearchStories.UsualLimit), cancellation);
    }

    // A form sends its empty fields too.
    private static string? Given(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private static LocalDate? DateOf(string? before)
    {
        if (before is null)
        {
            return null;
        }

        var parsed = LocalDatePattern.Iso.Parse(before);
        return parsed.Success ? parsed.Value : throw new BadInputException("before", $"'{before}' is not a date such as 2027-01-04.");
    }
}
