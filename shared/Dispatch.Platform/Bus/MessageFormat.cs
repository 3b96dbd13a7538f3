using System.Globalization;
using MassTransit;

namespace Dispatch.Platform.Bus;

/// <summary>The version of the messages' shapes, in a header of each. Raise it when an older consumer would misread one.</summary>
internal static class MessageFormat
{
    public const int Current = 1;
    public const string Header = "Dispatch-Format";

    public static void Stamp(SendContext sent) =>
        sent.Headers.Set(Header, Current.ToString(CultureInfo.InvariantCulture), overwrite: false);

    public static int Of(ConsumeContext received) =>
        int.TryParse(received.Headers.Get<string>(Header), CultureInfo.InvariantCulture, out int format) ? format : Current;
}
