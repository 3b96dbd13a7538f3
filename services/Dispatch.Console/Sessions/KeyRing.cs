using System.Xml.Linq;
using Dispatch.Platform.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Dispatch.WebConsole;

/// <summary>The keys that seal a sign-in's way to the provider and back. Every copy of the console must have the same.</summary>
internal sealed class KeyRing(NpgsqlDataSource database) : IXmlRepository
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("dispatch");
        services.AddOptions<KeyManagementOptions>().Configure<NpgsqlDataSource>((keys, database) =>
        {
            keys.XmlRepository = new KeyRing(database);
            keys.XmlEncryptor = new NullXmlEncryptor();
        });

        // Only a provider's sign-in needs a key, so none is made at start-up.
        services.Where(service => service.ImplementationType?.Name == "DataProtectionHostedService").ToList()
            .ForEach(service => services.Remove(service));
    }

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var command = database.Command("select xml from shared.key_ring", []);
        using var rows = command.ExecuteReader();
        var keys = new List<XElement>();
        while (rows.Read())
        {
            keys.Add(XElement.Parse(rows.GetString(0)));
        }

        return keys;
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        using var command = database.Command("insert into shared.key_ring values ($1, $2)", [friendlyName, element.ToString()]);
        command.ExecuteNonQuery();
    }
}
