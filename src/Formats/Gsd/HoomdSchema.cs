namespace PercolationActors.Formats.Gsd;

/// <summary>The chunks of HOOMD-blue's schema that we read, and the log chunks that we add to it.</summary>
internal static class HoomdSchema
{
    public const string Name = "hoomd";
    public const string Step = "configuration/step";
    public const string Dimensions = "configuration/dimensions";
    public const string Box = "configuration/box";
    public const string Count = "particles/N";
    public const string TypeNames = "particles/types";
    public const string TypeIds = "particles/typeid";
    public const string Position = "particles/position";
    public const string Images = "particles/image";
    public const string Body = "particles/body";
    public const string ConstraintCount = "constraints/N";
    public const string Constraints = "constraints/group";
    public const string BondTypeNames = "bonds/types";
    public const string BondTypeIds = "bonds/typeid";
    public const string BondCount = "bonds/N";
    public const string Bonds = "bonds/group";

    /// <summary>How many of a frame's bonds, the last ones, join the catalyst's partners.</summary>
    public const string Partners = "log/percolate/partners";

    public const string Time = "log/percolate/time";

    /// <summary>The cube's edge in double precision.</summary>
    public const string Edge = "log/percolate/box_edge";

    /// <summary>
    /// What rounding to floats took from each position, in a <see cref="Snapshot"/>'s units. Without it, a pair of stickers
    /// at the very bond distance could count otherwise in the file than in the run.
    /// </summary>
    public const string Remainder = "log/percolate/position_remainder";

    /// <summary>HOOMD-blue's box is centred on the origin, and a snapshot's starts there.</summary>
    public static uint ToFraction(double edgesFromCentre) => Snapshot.ToFraction(edgesFromCentre + 0.5);
}
