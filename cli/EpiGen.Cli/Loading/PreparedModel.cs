namespace EpiGen.Cli.Loading;

/// <summary>All that a run needs from the compiler, in a form that the cache can keep.</summary>
/// <param name="ImageKey">Where the cache has the assembly. Calls that generate the same C# share one.</param>
/// <param name="Messages">The model's warnings, which every run prints.</param>
internal sealed record PreparedModel(
    string ImageKey,
    string TypeName,
    string ModelProperty,
    string Messages,
    double[] Parameters
)
{
    public static PreparedModel FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        string imageKey = reader.ReadString();
        string typeName = reader.ReadString();
        string modelProperty = reader.ReadString();
        string messages = reader.ReadString();
        double[] parameters = new double[reader.ReadInt32()];
        for (int i = 0; i < parameters.Length; i++)
            parameters[i] = reader.ReadDouble();
        return new PreparedModel(imageKey, typeName, modelProperty, messages, parameters);
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, System.Text.Encoding.Default);
        writer.Write(ImageKey);
        writer.Write(TypeName);
        writer.Write(ModelProperty);
        writer.Write(Messages);
        writer.Write(Parameters.Length);
        foreach (double value in Parameters)
            writer.Write(value);
        return bytes.ToArray();
    }
}
