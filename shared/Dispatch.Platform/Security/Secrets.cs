using System.Security.Cryptography;
using System.Text;
using Dispatch.Platform.Storage;

namespace Dispatch.Platform.Security;

/// <summary>The random part of a session or a one-time address.</summary>
internal static class Secrets
{
    private const int HexDigits = 48;

    public static string New() => RandomNumberGenerator.GetHexString(HexDigits, lowercase: true);

    public static string HashOf(string secret) => BlobStore.HashOf(Encoding.UTF8.GetBytes(secret));
}
