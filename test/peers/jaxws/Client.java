import com.sun.xml.ws.api.message.Headers;
import com.sun.xml.ws.developer.WSBindingProvider;
import depot.*;
import java.io.File;
import java.math.BigDecimal;
import java.util.List;
import java.util.Scanner;
import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.soap.SOAPConstants;
import javax.xml.ws.BindingProvider;
import javax.xml.ws.Holder;
import javax.xml.ws.Service;
import javax.xml.ws.soap.AddressingFeature;
import javax.xml.ws.soap.MTOMFeature;
import javax.xml.ws.soap.SOAPFaultException;
import org.w3c.dom.Element;

/** For each line "scenario binding address", makes a call and prints its outcome as JSON. */
public final class Client {
  static final String TEXT = "Zoë <b>&amp; \"東京\" 𝄞 ]]>";

  static Parcel parcel(String weight) {
    Parcel parcel = new Parcel();
    parcel.setLabel(TEXT);
    parcel.setWeight(new BigDecimal(weight));
    parcel.setSerial(9007199254740993L);
    parcel.setFragile(true);
    parcel.getTags().addAll(List.of("größe", "a<b"));
    return parcel;
  }

  static Object ship(Object port, String weight, int copies) throws RefusedFault {
    Account account = new Account();
    account.setToken("clé & <1>");
    var receipt = new Holder<Parcel>();
    var total = new Holder<Integer>();
    var quota = new Holder<Quota>();
    if (port instanceof Rpc rpc) rpc.ship(parcel(weight), copies, account, receipt, total, quota);
    else if (port instanceof Wrapped wrapped) {
      Ship input = new Ship();
      input.setParcel(parcel(weight));
      input.setCopies(copies);
      var output = new Holder<ShipResponse>();
      wrapped.ship(input, account, output, quota);
      receipt.value = output.value.getReceipt();
      total.value = output.value.getTotal();
    } else {
      ShipIn input = new ShipIn();
      input.setParcel(parcel(weight));
      input.setCopies(copies);
      var output = new Holder<ShipOut>();
      ((Bare) port).ship(input, account, output, quota);
      receipt.value = output.value.getReceipt();
      total.value = output.value.getTotal();
    }
    return Values.object("receipt", receipt.value, "total", total.value, "holder", quota.value.getHolder());
  }

  static Object notify(Object port) {
    if (port instanceof Wrapped wrapped) wrapped.notify(TEXT);
    else if (port instanceof Rpc rpc) rpc.notify(TEXT);
    else ((Bare) port).notify(TEXT);
    return null;
  }

  static byte[] scan(Object port) {
    byte[] image = new byte[3000];
    for (int i = 0; i < image.length; i++) image[i] = (byte) i;
    if (port instanceof Wrapped wrapped) return wrapped.scan(image);
    return port instanceof Rpc rpc ? rpc.scan(image) : ((Bare) port).scan(image);
  }

  static void addStrangeHeader(Object port, String binding) throws Exception {
    Element header = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument()
        .createElementNS("urn:strange", "s:Strange");
    String envelope =
        binding.endsWith("12") ? SOAPConstants.URI_NS_SOAP_1_2_ENVELOPE : SOAPConstants.URI_NS_SOAP_1_1_ENVELOPE;
    header.setAttributeNS(envelope, "e:mustUnderstand", "1");
    ((WSBindingProvider) port).setOutboundHeaders(Headers.create(header));
  }

  static Object call(Service service, String scenario, String binding, String address) throws Exception {
    Class<?> type = binding.startsWith("Wrapped") ? Wrapped.class : binding.startsWith("Rpc") ? Rpc.class : Bare.class;
    boolean isAddressed = scenario.startsWith("addressed");
    Object port = service.getPort(new QName(Values.DEPOT, binding), type,
        new MTOMFeature(scenario.equals("mtom")), new AddressingFeature(isAddressed, isAddressed));
    ((BindingProvider) port).getRequestContext().put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, address);
    if (scenario.equals("strange-header")) addStrangeHeader(port, binding);
    try {
      return switch (scenario) {
        case "ship", "addressed", "strange-header" -> ship(port, "1234.56", 3);
        case "too-many", "addressed-too-many" -> ship(port, "1234.56", 10);
        case "crash" -> ship(port, "1234.56", -1);
        case "invalid" -> ship(port, "-1", 3);
        case "notify" -> notify(port);
        case "scan", "mtom" -> scan(port);
        default -> throw new IllegalArgumentException(scenario);
      };
    } catch (RefusedFault fault) {
      Refusal refusal = fault.getFaultInfo();
      return Values.object("reason", fault.getMessage(), "why", refusal.getWhy(), "limit", refusal.getLimit());
    } catch (SOAPFaultException error) {
      var fault = error.getFault();
      return Values.object("code", fault.getFaultCodeAsQName().getLocalPart(), "reason", fault.getFaultString());
    }
  }

  public static void main(String[] arguments) throws Exception {
    Service service = Service.create(new File("depot.wsdl").toURI().toURL(), new QName(Values.DEPOT, "Depot"));
    for (Scanner input = new Scanner(System.in); input.hasNext(); ) {
      Object outcome;
      try {
        outcome = call(service, input.next(), input.next(), input.next());
      } catch (RuntimeException error) {
        outcome = Values.object("error", error.toString());
      }
      System.out.println(Values.json(outcome));
    }
  }
}
