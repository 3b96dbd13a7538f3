using Dispatch.Methods.Days;

namespace Dispatch.Methods.Exact;

/// <summary>In which order the exact model minimises. Unserved sites always come first, and distance last.</summary>
internal enum ExactOrder
{
    /// <summary>The paper's <see cref="Violations"/>, and then the number of waivers.</summary>
    Paper,

    /// <summary>As the main search ranks plans: the number of waivers, and then their total miss.</summary>
    Dispatch,
}
