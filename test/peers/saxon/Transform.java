import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.Xslt30Transformer;
import net.sf.saxon.s9api.XsltCompiler;
import net.sf.saxon.trans.XPathException;

/**
 * Reads a file of texts that are separated by NUL: a document, then stylesheets. Writes a second file with the result
 * of each stylesheet, or "error" and the first error's code, separated in the same way.
 */
public class Transform {
  public static void main(String[] arguments) throws Exception {
    String[] texts = Files.readString(Path.of(arguments[0])).split("\0");
    Processor processor = new Processor(false);
    XdmNode document = processor.newDocumentBuilder().build(source(texts[0]));
    List<String> results = new ArrayList<>();
    for (int index = 1; index < texts.length; index++) results.add(result(processor, texts[index], document));
    Files.writeString(Path.of(arguments[1]), String.join("\0", results));
  }

  static StreamSource source(String text) {
    return new StreamSource(new StringReader(text));
  }

  static String result(Processor processor, String stylesheet, XdmNode document) {
    FirstError errors = new FirstError();
    try {
      XsltCompiler compiler = processor.newXsltCompiler();
      compiler.setErrorListener(errors);
      Xslt30Transformer transformer = compiler.compile(source(stylesheet)).load30();
      transformer.setErrorListener(errors);
      transformer.setMessageListener((content, terminates, location) -> {});
      transformer.setGlobalContextItem(document);
      StringWriter text = new StringWriter();
      transformer.applyTemplates(document, processor.newSerializer(text));
      return text.toString();
    } catch (SaxonApiException error) {
      if (errors.code == null && error.getErrorCode() != null) errors.code = error.getErrorCode().getLocalName();
      return "error " + errors.code;
    } catch (RuntimeException | AssertionError crash) {
      return "crash " + crash;
    }
  }

  static class FirstError implements ErrorListener {
    String code;

    public void warning(TransformerException warning) {}

    public void error(TransformerException error) {
      if (code == null && error instanceof XPathException known) code = known.getErrorCodeLocalPart();
    }

    public void fatalError(TransformerException error) {
      error(error);
    }
  }
}
