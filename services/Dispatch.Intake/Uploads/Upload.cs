using Dispatch.Domain.Input;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Dispatch.Intake.Uploads;

/// <summary>A file that was sent for a vault, with the query's options for reading it.</summary>
/// <param name="Preview">Make every check and tell what would change, but store nothing.</param>
internal sealed record Upload(string Vault, SheetFile File, ImportOptions Options, bool Preview, Precondition Seen, Caller Caller)
{
    public const string StraightLine = "straight-line";

    private const string Name = "file";

    /// <param name="settings">The query's parameters that the route reads itself.</param>
    public static async Task<Upload> ReadAsync(
        HttpRequest request, string vault, bool? preview, Precondition seen, Caller caller, params string[] settings)
    {
        var options = ImportOptions.Parse(request.Query
            .Where(pair => pair.Key is not (nameof(preview) or StraightLine) && !settings.Contains(pair.Key))
            .SelectMany(pair => pair.Value.Select(value => (pair.Key, value ?? ""))));
        var body = request.Limited(SheetFile.LargestBytes);
        var cancellation = request.HttpContext.RequestAborted;
        var file = MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase)
            ? await OnlyFileAsync(new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), body), cancellation)
            : await SheetFile.ReadAsync(body, Name, cancellation);
        return new(vault, file, options, preview ?? false, seen, caller);
    }

    public NetworkRequest OfNetwork() => new(Vault, Seen, Caller.Origin, Preview);

    // Not the framework's form reader, which would leave the amounts in a temporary file.
    private static async Task<SheetFile> OnlyFileAsync(MultipartReader form, CancellationToken cancellation)
    {
        try
        {
            var file = await form.ReadNextSectionAsync(cancellation) is { } section
                ? await SheetFile.ReadAsync(section.Body, Name, cancellation)
                : null;
            return file is not null && await form.ReadNextSectionAsync(cancellation) is null
                ? file
                : throw new BadInputException("body", "must hold one file and nothing else; options go in the query");
        }
        catch (Exception malformed) when (malformed is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadInputException("body", "is not a whole multipart form");
        }
    }
}
