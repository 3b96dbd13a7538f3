using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Regions;

/// <summary>One leg of the duty that is being refreshed, in the order in which they are driven.</summary>
internal struct DutyLeg
{
    public int Node;
    public int End;
    public float Drive;

    /// <summary>The service, reload or break at its end.</summary>
    public float Stay;

    /// <summary>The driving and stays from the first departure until it begins.</summary>
    public float WorkBefore;

    /// <summary>For a trip's first leg: when all its cash is packed.</summary>
    public float ReadyAt;

    /// <summary>The earliest arrival at its end.</summary>
    public float Arrives;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int node, int end, float drive, float stay)
    {
        Node = node;
        End = end;
        Drive = drive;
        Stay = stay;
    }
}
