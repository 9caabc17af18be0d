import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.XMLConstants;
import javax.xml.bind.JAXBContext;
import javax.xml.bind.JAXBException;
import javax.xml.bind.Marshaller;
import javax.xml.bind.Unmarshaller;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.sax.SAXSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.InputSource;
import org.xml.sax.XMLReader;

/**
 * Arguments: the packages, the schema and a document, which it reads once with validation. Each line of input,
 * "read|write VALIDATING SECONDS CPU", is then answered with the seconds that one such operation takes. The parser,
 * marshaller and unmarshaller are reused, which is JAXB at its best.
 */
public class Driver {
  public static void main(String[] args) throws Exception {
    JAXBContext context = JAXBContext.newInstance(args[0]);
    Schema schema = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI).newSchema(new File(args[1]));
    byte[] bytes = Files.readAllBytes(Path.of(args[2]));
    SAXParserFactory parsers = SAXParserFactory.newInstance();
    parsers.setNamespaceAware(true);
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    XMLReader parser = parsers.newSAXParser().getXMLReader();
    Unmarshaller unmarshaller = context.createUnmarshaller();
    unmarshaller.setSchema(schema);
    Object root = unmarshaller.unmarshal(source(parser, bytes));

    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] words = line.split(" ");
      boolean reading = words[0].equals("read");
      boolean cpu = Boolean.parseBoolean(words[3]);
      double seconds = Double.parseDouble(words[2]);
      Marshaller marshaller = context.createMarshaller();
      marshaller.setSchema(Boolean.parseBoolean(words[1]) ? schema : null);
      unmarshaller.setSchema(marshaller.getSchema());
      double start = now(cpu);
      long deadline = System.nanoTime() + (long) (seconds * 1e9);
      int count = 0;
      try {
        do {
          if (reading) unmarshaller.unmarshal(source(parser, bytes));
          else marshaller.marshal(root, new ByteArrayOutputStream(bytes.length));
          count++;
        } while (System.nanoTime() < deadline);
        System.out.println((now(cpu) - start) / count);
      } catch (JAXBException refused) {
        System.out.println(Double.NaN);
      }
    }
  }

  private static SAXSource source(XMLReader parser, byte[] bytes) {
    return new SAXSource(parser, new InputSource(new ByteArrayInputStream(bytes)));
  }

  private static double now(boolean cpu) {
    return (cpu ? ProcessHandle.current().info().totalCpuDuration().get().toNanos() : System.nanoTime()) / 1e9;
  }
}
