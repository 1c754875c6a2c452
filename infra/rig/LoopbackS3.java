import com.adobe.testing.s3mock.S3MockApplication;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;

/** Starts Adobe's S3Mock on loopback alone: by itself its HTTP port listens on every interface. */
public final class LoopbackS3 {
    private LoopbackS3() {}

    public static void main(String[] args) {
        SpringApplication application = new SpringApplication(S3MockApplication.class);
        application.addInitializers(context -> context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof TomcatServletWebServerFactory tomcat) {
                    tomcat.getAdditionalTomcatConnectors().clear();
                }
                return bean;
            }
        }));
        String port = application.run(args).getEnvironment().getProperty("local.server.port");
        System.out.println("port " + port);
    }
}
